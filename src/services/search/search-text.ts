export { searchTextOf, searchWords } from '../../store/search-text.js';
