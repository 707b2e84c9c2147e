import { CompletionContext } from '@codemirror/autocomplete';
import { EditorState } from '@codemirror/state';
import { describe, expect, it } from 'vitest';
import type { Problem } from '../../src/model/problems.js';
import { completeModel } from '../../src/studio/json/completion.js';
import { diagnose } from '../../src/studio/json/diagnostics.js';

/** What is offered at the | in a model that has a parameter, a material, a body and a joint. */
function offered(part: string): string[] {
  const marked = `{ "parameters": { "span": 1 }, "materials": { "oak": {} }, "supports": { "foot": {} },\n${part} }`;
  const state = EditorState.create({ doc: marked.replace('|', '') });
  const result = completeModel(new CompletionContext(state, marked.indexOf('|'), true));
  return result?.options.map(({ label }) => label.replaceAll('"', '')).sort() ?? [];
}

describe('completion in the JSON view', () => {
  it('offers the keys of the type that are not there yet', () => {
    const keys = offered('"joints": { "a": { "type": "revolute", "at": [0, 0, 0], "|" } }');
    expect(keys).toEqual(['axis', 'between', 'drive', 'friction', 'notes', 'spring']);
    expect(offered('|')).toEqual(expect.arrayContaining(['gravity', 'analysis']));
    expect(offered('|')).not.toContain('materials');
  });

  it('offers every type, also in place of another', () => {
    expect(offered('"bodies": { "a": { "type": "mass|" } }')).toEqual([
      'beam',
      'cable',
      'mass',
      'reduced',
      'reduced-shell',
      'rigid',
      'shell',
      'solid',
    ]);
    expect(offered('"bodies": { "a": { "type": "rigid", "shape": { "type": | } } }')).toContain('box');
    expect(offered('"planar": t|')).toEqual(['false', 'true']);
  });

  it('offers the names that a key refers to', () => {
    const bodies = '"bodies": { "arm": {} }';
    expect(offered(`${bodies}, "joints": { "a": { "between": ["arm", "|"] } }`)).toEqual(['arm', 'ground']);
    expect(offered('"bodies": { "a": { "type": "cable", "section": { "material": "|" } } }')).toEqual([
      'oak',
    ]);
    expect(offered('"sensors": { "a": { "type": "reaction", "of": "|" } }')).toEqual(['foot']);
  });

  it('reaches into lists, pairs and the formulas of a mesh', () => {
    const inShell = (part: string) => offered(`"bodies": { "a": { "type": "shell", ${part} } }`);
    expect(inShell('"layers": [{}, { "|" }]')).toEqual(['angle', 'material', 'thickness']);
    expect(inShell('"layers": [{ "material": "|" }]')).toEqual(['oak']);
    expect(inShell('"formulation": "|"')).toEqual(['ancf', 'ancf-plate', 'exact']);
    expect(inShell('"mesh": { "type": "plate", "size": [1, "|"] }')).toContain('span');
    expect(inShell('"mesh": { "type": "mapped", "position": ["|"] }')).toEqual(
      expect.arrayContaining(['u', 'v']),
    );
  });

  it('offers parameters in an expression, but not in place of a unit or in a title', () => {
    expect(offered('"gravity": [0, "2*s|", 0]')).toEqual(expect.arrayContaining(['span', 'sin']));
    expect(offered('"joints": { "a": { "type": "revolute", "drive": "|" } }')).toContain('t');
    expect(offered('"gravity": [0, "2 m|", 0]')).toEqual([]);
    expect(offered('"title": "s|"')).toEqual([]);
  });
});

describe('the marks in the JSON view', () => {
  const marked = (text: string, ...problems: Problem[]): string[] =>
    diagnose(text, problems, []).map(({ from, to }) => text.slice(from, to));
  const text = '{ "bodies": { "a": { "mas": 1, "position": [0, "x", 0] } } }';

  it('stand on the value, on an unknown key, or on the item that lacks a key', () => {
    expect(marked(text, { path: ['bodies', 'a', 'position', 1], message: '' })).toEqual(['"x"']);
    expect(marked(text, { path: ['bodies', 'a'], message: 'unknown key "mas".' })).toEqual(['"mas"']);
    expect(marked(text, { path: ['bodies', 'a', 'type'], message: '' })).toEqual(['"a"']);
  });

  it('show only the syntax of a text that does not parse', () => {
    expect(marked('{ "a": 1 "b": 2 }', { path: ['a'], message: '' })).toEqual(['"b"']);
    expect(marked('['.repeat(1e5))).toEqual(['[']);
  });

  it('warn that a comment is not kept', () => {
    expect(marked('{ /* why */ }')).toEqual(['/* why */']);
  });
});
