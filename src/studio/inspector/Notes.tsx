import type { JSX } from 'react';
import Markdown, { type Components } from 'react-markdown';

/** Markup in the notes stays text. An image would be a request to a stranger, so only its description shows. */
const COMPONENTS: Components = {
  img: ({ alt }) => alt,
  a: ({ href, children }) => (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  ),
};

export function Notes({ text }: { text: string }): JSX.Element {
  return (
    <div className="notes">
      <Markdown components={COMPONENTS}>{text}</Markdown>
    </div>
  );
}
