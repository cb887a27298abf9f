import assert from 'node:assert/strict';
import fc from 'fast-check';
import { evaluateFormula } from '../../src/index.js';
import { judge } from '../support/formula-cases.js';
import { RUNS } from '../support/property.js';

const failsWith = (kind) => `Error({Kind:ErrorKind.${kind}})`;
const SALES = 'Table({city: "Oslo", n: 2}, {city: "Bern", n: 5}, {city: "Oslo", n: 1})';

// Each row is a formula, and its result as a literal. `Errors` is a refusal.
const GROUPS = {
  numbers: [
    ['0.1 + 0.2 = 0.3', 'true'],
    ['2 / 3', '0.6666666666666666666666666667'],
    ['9007199254740991 + 2', '9007199254740993'],
    ['Text(230 ^ 10)', '"4.1426511213649E+23"'],
    ['5e28 * 2', failsWith('Numeric')],
    ['Text(Float("0.1") + 0.2)', '"0.30000000000000004"'],
    [
      '[Mod(-7, 3), Round(-2.5, 0), RoundUp(1201, -2), Int(-0.5)]',
      'Table({Value:2},{Value:-3},{Value:1300},{Value:-1})',
    ],
    ['Round(Degrees(Atan2(1, 1) + Acot(1) + Asin(1) + Acos(1) + Atan(0)), 6)', '180'],
    [
      'Round(Sin(Radians(30)) + Cos(Pi()) + Tan(0) + Cot(Pi() / 4) + Ln(Exp(2)) + Log(1000) + Log(8, 2), 6)',
      '8.5',
    ],
    ['Ln(0)', failsWith('Numeric')],
    ['VarP(2, 4, 4, 4, 5, 5, 7, 9) & StdevP([1, 3], Value)', '"41"'],
    ['Dec2Hex(255, 4) & Dec2Hex(-1) & Hex2Dec("ffffffffFE")', '"00FFFFFFFFFFFF-2"'],
    ['Value("($1,200.50)") + Decimal("1.234,5", "de-DE")', '34'],
  ],
  'blanks, errors and coercion': [
    [
      '[IsBlank(""), "" = Blank(), 0 = Blank(), Blank() < 1]',
      'Table({Value:true},{Value:false},{Value:false},{Value:true})',
    ],
    ['"4" + true', '5'],
    ['"4" = 4', 'Errors'],
    ['"a" < "b"', 'Errors'],
    ['If(false, 1, "x")', failsWith('InvalidArgument')],
    ['false And 1 / 0', 'false'],
    ['IfError(1 / 0 + Sqrt(-1), Sum(AllErrors, Kind))', '37'],
    ['IfError(1 / 0, CountRows(AddColumns(AllErrors, n, 1)))', 'Errors'],
    ['IfError(1 / 0, CountRows([First(AllErrors), {n: 1}]))', 'Errors'],
    ['IfError(1 / 0, CountRows([FirstError, Last(AllErrors)]))', '2'],
    ['IfError(Error({Kind: ErrorKind.NotFound, Message: "gone"}), FirstError.Message)', '"gone"'],
    ['Coalesce("", Blank(), 7)', '"7"'],
    ['Trace("seen", TraceSeverity.Warning, {a: 1})', 'true'],
  ],
  text: [
    [
      'Substitute("a-b-c", "-", "+", 2) & Mid("abcd", 2, 2) & Proper("o\'neil mAC") & Upper("ß")',
      '"a-b+cbcO\'neil Macß"',
    ],
    ['Left(["ab", "cd"], [1])', `Table({Value:"a"},{Value:${failsWith('NotApplicable')}})`],
    ['PlainText("<p>A &amp; <b>B</b><br>C</p><script>x</script><!-- y -->")', '"A & B\nC"'],
    ['EncodeUrl("a b/é!") & EncodeHTML("<é>")', '"a%20b%2F%C3%A9%21&lt;&#233;&gt;"'],
    ['GUID("{0F8FAD5B-D9CB-469F-A165-70867728950E}") = "0f8fad5b-d9cb-469f-a165-70867728950e"', 'true'],
    [
      'JSON([ColorFade(RGBA(0, 100, 200, 1), -0.5), ColorValue("teal")], JSONFormat.FlattenValueTables)',
      '"[""#003264ff"",""#008080ff""]"',
    ],
  ],
  'dates and formats': [
    ['DateAdd(Date(2024, 1, 31), 1, TimeUnit.Months)', 'Date(2024,2,29)'],
    ['DateDiff(DateTime(2023, 12, 31, 23, 0, 0), Date(2024, 1, 1), TimeUnit.Years)', '1'],
    ['WeekNum(Date(2021, 1, 3)) & WeekNum(Date(2021, 1, 3), StartOfWeek.Monday)', '"21"'],
    ['DateTimeValue("Fri, 8 Mar 2024 1:05 pm +02:00")', 'DateTime(2024,3,8,11,5,0,0)'],
    ['DateValue("8/3/24", "en-GB") = DateValue("8 mars 2024", "fr")', 'true'],
    ['DateValue("2/30/2024")', failsWith('InvalidArgument')],
    ['Text(DateTime(2024, 3, 8, 13, 5, 9), "ddd d mmm yy, h:mm:ss AM/PM")', '"Fri 8 Mar 24, 1:05:09 PM"'],
    ['Text(Date(2024, 3, 8), DateTimeFormat.LongDate)', '"Friday, March 8, 2024"'],
    ['Text(1550000, "0.0,,") & Text(12500, " #,##0.00,k") & Text(12500, " 0,.0")', '"1.6 12.50k 12.5"'],
    ['Text(Date(2024, 3, 8), "d mmmm", "de") & Text(1234.5, " #,##0.00", "de")', '"8 März 1.234,50"'],
    [
      'Text(-1234.567, "$#,##0.00;(#,##0.0)") & Text(0.256, " 0.#%") & Text(-0.001, " 0.0")',
      '"(1,234.6) 25.6% 0.0"',
    ],
  ],
  tables: [
    ['[{a: 1}, {b: "x"}]', 'Table({a:1,b:Blank()},{a:Blank(),b:"x"})'],
    [
      `Summarize(${SALES}, city, Sum(ThisGroup, n) As total)`,
      'Table({city:"Oslo",total:3},{city:"Bern",total:5})',
    ],
    [`Concat(SortByColumns(${SALES}, "city", SortOrder.Descending, n), n)`, '"125"'],
    [
      `LookUp(RenameColumns(AddColumns(${SALES} As s, m, s.n * 2), city, town), m > 5)`,
      '{town:"Bern",n:5,m:10}',
    ],
    [`CountRows(Distinct(Search(${SALES}, "OS", city), city))`, '1'],
    ['Patch({a: 1, b: 2}, {b: "3", c: 4})', '{a:1,b:3,c:4}'],
    ['Sum(Shuffle(Sequence(4)), Value)', '10'],
    ['Filter([0, 1], 1 / Value > 0)', `Table(${failsWith('Div0')},{Value:1})`],
  ],
  JSON: [
    ['Index(ParseJSON("{""a"": [1.00000000000000000001]}").a, 1) * 2', '2.00000000000000000002'],
    [
      'ParseJSON("[{""n"": 1, ""tags"": [""x""]}]", Type([{n: Number, tags: [Text]}]))',
      'Table({n:1,tags:Table({Value:"x"})})',
    ],
    ['IsType(ParseJSON("5"), Text) & AsType(ParseJSON("5"), Number)', '"false5"'],
    [
      'With({o: ParseJSON("{""a b"": 1, ""c"": 2}")}, Concat(ColumnNames(o), Value & Column(o, Value)))',
      '"a b1c2"',
    ],
    ['JSON({b: [1], a: Date(2024, 3, 8)})', '"{""a"":""2024-03-08"",""b"":[{""Value"":1}]}"'],
    ['Text(ParseJSON("1e-300"))', '"1e-300"'],
    ['ParseJSON("{")', failsWith('InvalidJSON')],
  ],
  patterns: [
    [
      'Match("Order AB-12", "(?<code>[a-z]{2})-(?<n>\\d+)", MatchOptions.IgnoreCase)',
      '{FullMatch:"AB-12",StartMatch:7,code:"AB",n:"12"}',
    ],
    ['Concat(MatchAll("$1 2 $34", "(?<=\\$)\\d+"), FullMatch, ",")', '"1,34"'],
    ['IsMatch("no no", "(?<w>\\w+) \\k<w>", MatchOptions.Complete)', 'true'],
    ['Match("to <a.b@example.com>.", Match.Email).FullMatch', '"a.b@example.com"'],
    ['IsMatch("a", "(a")', 'Errors'],
    ['IsMatch("a", Lower("A"))', 'Errors'],
  ],
};

describe('Power Fx', () => {
  for (const [title, rows] of Object.entries(GROUPS)) {
    it(`has its rules for ${title}`, () => {
      const judged = rows.map(([formula, expected]) => ({ formula, ...judge({ formula, expected }) }));
      assert.deepEqual(
        judged.filter(({ verdict }) => verdict !== 'right'),
        [],
      );
    });
  }

  it("matches as JavaScript's own regular expressions do, where the two languages agree", () => {
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'b', '.', '[^a]', '\\d', '\\b', '^', '$'),
        fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
        fc
          .tuple(tie('pattern'), fc.constantFrom('*', '+?', '?', '{1,2}'))
          .map(([inner, times]) => `(?:[ab](?:${inner}))${times}`),
        fc
          .tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('pattern'))
          .map(([look, inner]) => `(?${look}${inner})`),
      ),
    }));
    fc.assert(
      fc.property(
        pattern,
        fc.string({ unit: fc.constantFrom('a', 'b', '1', ' '), maxLength: 8 }),
        (source, text) => {
          const expected = [...text.matchAll(new RegExp(source, 'g'))].map((found) => ({
            FullMatch: found[0],
            StartMatch: found.index + 1,
          }));
          assert.deepEqual(evaluateFormula(`MatchAll(text, "${source}")`, { text }), { value: expected });
        },
      ),
      RUNS,
    );
  });
});
