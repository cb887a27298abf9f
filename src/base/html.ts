/** A carriage return is escaped too, because an HTML parser would turn it into a line feed. */
export function escaped(text: string): string {
  return text.replace(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

interface Page {
  title: string;
  policy: string;
  style: string;
  /** The HTML under the page's heading. */
  content: string;
  script?: string;
}

/** One page that loads nothing else, so that it works both served and saved as a file. */
export function htmlPage({ title, policy, style, content, script }: Page): string {
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${escaped(title)}</title>
<style>${style}</style>
</head>
<body>
<main>
<h1>${escaped(title)}</h1>
${content}
</main>
${script ? `<script>${script}</script>\n` : ''}</body>
</html>
`;
}
