import { Suspense, lazy, type JSX } from 'react';
import Markdown, { type Components, type Options } from 'react-markdown';

/** Markup in the notes stays text. An image would be a request to a stranger, so only its description shows. */
const COMPONENTS: Components = {
  img: ({ alt }) => alt,
  a: ({ href, children }) => (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  ),
};

const Plain = (options: Options): JSX.Element => <Markdown {...options} components={COMPONENTS} />;

/** If KaTeX does not load, formulas stay as they were typed. */
const WithFormulas = lazy(async () => {
  const formulas = await import('../lesson/formulas.js').catch(() => undefined);
  return {
    default: ({ text }: { text: string }) => <Plain {...(formulas?.typeset(text) ?? { children: text })} />,
  };
});

export function Notes({ text }: { text: string }): JSX.Element {
  return (
    <div className="notes">
      {text.includes('$') ? (
        <Suspense>
          <WithFormulas text={text} />
        </Suspense>
      ) : (
        <Plain>{text}</Plain>
      )}
    </div>
  );
}
