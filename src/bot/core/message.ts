/** What someone typed or pasted. */
export interface Message {
  text: string;
  /** Teams' HTML mirror of the text, which alone keeps the address of a link that shows as a title. */
  html: string;
  files: { name: string; downloadUrl: string }[];
  /** It was said in a group chat or a channel, and is answered in the person's own chat. */
  isFromGroup?: boolean;
}

/** Without a command's slash, and the mark that ends a sentence. */
export const bareText = ({ text }: Message): string =>
  text.replace(/^\//, '').replace(/(?<=\w)[.!?]{1,3}$/, '');
