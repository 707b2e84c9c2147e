import 'katex/dist/katex.min.css';
import type { Options } from 'react-markdown';
import rehypeKatex from 'rehype-katex';
import remarkMath from 'remark-math';
import './formulas.css';

/** Without trust, KaTeX makes no link, image or attribute. `maxSize` is in em, and keeps a rule from covering the page. */
const KATEX = { trust: false, strict: 'ignore', maxSize: 10, errorColor: 'var(--danger)' };

/** remark-math displays a formula only if its `$$` have lines of their own. */
const DISPLAYED = /^( *)\$\$([^$\n]+)\$\$ *$/gm;

/** What makes Markdown set the formulas of a text. */
export const typeset = (text: string): Options => ({
  children: text.replace(DISPLAYED, (_, indent: string, formula: string) =>
    ['$$', formula, '$$'].map((line) => indent + line).join('\n'),
  ),
  remarkPlugins: [remarkMath],
  rehypePlugins: [[rehypeKatex, KATEX]],
});
