import type { Scanner } from '../source.js';

export interface Tag {
  name: string;
  attributes: Map<string, string>;
  children: Tag[];
  /** Where it begins in the file. */
  at: number;
  /** Where each stretch of its own text begins and ends. */
  texts: [number, number][];
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const ATTRIBUTE = /\s*([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const [NAME, END] = [/<(\/?)([\w:.-]+)/y, /\s*(\/?)>/y];

function matchAt(pattern: RegExp, file: Scanner): RegExpExecArray | null {
  pattern.lastIndex = file.at;
  const match = pattern.exec(file.text);
  if (match) file.at = pattern.lastIndex;
  return match;
}

/** The tags of a VTK file. It stops within <AppendedData>, whose raw bytes no XML parser accepts. */
export function readTags(file: Scanner): Tag {
  const { text } = file;
  const open: Tag[] = [{ name: '', attributes: new Map(), children: [], at: 0, texts: [] }];
  for (let at; (at = text.indexOf('<', file.at)) >= 0;) {
    const parent = open.at(-1)!;
    parent.texts.push([file.at, at]);
    file.at = file.last = at;
    if (text[at + 1] === '!' || text[at + 1] === '?') {
      const end = text.indexOf(text.startsWith('<!--', at) ? '-->' : '>', at);
      file.at = end < 0 ? text.length : text.indexOf('>', end) + 1;
      continue;
    }
    const [, closes, name] = matchAt(NAME, file) ?? file.fail('a "<" begins no tag.');
    const tag: Tag = { name, attributes: new Map(), children: [], at, texts: [] };
    for (let match; (match = matchAt(ATTRIBUTE, file));) {
      const value = (match[2] ?? match[3]).replace(
        /&(lt|gt|amp|quot|apos);/g,
        (_, entity: string) => ENTITIES[entity],
      );
      tag.attributes.set(match[1], value);
    }
    const [, isEmpty] = matchAt(END, file) ?? file.fail(`the tag <${name}> is not closed by ">".`);
    if (closes && name !== parent.name)
      file.fail(`</${name}> stands where ${parent.name ? `</${parent.name}>` : 'the end'} should.`);
    if (closes) open.pop();
    else {
      parent.children.push(tag);
      if (!isEmpty) open.push(tag);
      if (name === 'AppendedData' && !isEmpty) return open[0];
    }
  }
  if (open.length > 1) file.fail(`the file ends within <${open.at(-1)!.name}>. Was it cut off?`, text.length);
  return open[0];
}

export const childrenOf = (tag: Tag | undefined, name: string): Tag[] =>
  tag?.children.filter((child) => child.name === name) ?? [];
