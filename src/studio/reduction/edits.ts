import type { Path } from '../../model/problems.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { isRecord } from '../document/items.js';
import { unusedName, valueAt, withValue } from '../document/paths.js';
import type { Edit } from '../document/store.js';

const reductionPath = (body: string): Path => ['bodies', body, 'reduction'];

export const interfacesPath = (body: string): Path => [...reductionPath(body), 'interfaces'];

export function writtenInterfaces(document: unknown, body: string): [string, unknown][] {
  const entries = valueAt(document, interfacesPath(body));
  return isRecord(entries) ? Object.entries(entries) : [];
}

/** A free-free basis becomes Craig and Bampton's with the first interface, and any basis free-free without the last. */
export function withInterfaces(
  document: ModelDocument,
  body: string,
  entries: [string, unknown][],
): ModelDocument {
  const path = reductionPath(body);
  const [type, modes] = ['type', 'modes'].map((key) => valueAt(document, [...path, key]));
  const basis = entries.length ? (type === 'guyan' ? type : 'craig-bampton') : 'free-free';
  return withValue(document, path, {
    type: basis,
    ...(modes !== undefined && (modes !== 0 || entries.length) && { modes }),
    ...(entries.length && { interfaces: Object.fromEntries(entries) }),
  });
}

export const addInterface = (body: string, wanted: string, entry: object): Edit => ({
  name: `Add an interface to ${body}`,
  apply(document) {
    const name = unusedName(wanted, (each) => !interfaceNameProblem(document, body, each));
    return withInterfaces(document, body, [...writtenInterfaces(document, body), [name, entry]]);
  },
});

export const removeInterface = (body: string, name: string): Edit => ({
  name: `Remove ${name} from ${body}`,
  apply: (document) =>
    withInterfaces(
      document,
      body,
      writtenInterfaces(document, body).filter(([each]) => each !== name),
    ),
});

/** Why an interface cannot take this name, if it cannot. */
export function interfaceNameProblem(document: unknown, body: string, name: string): string | undefined {
  if (!name) return 'A name cannot be empty.';
  if (name === '__proto__') return `"${name}" is reserved. Choose another name.`;
  return valueAt(document, [...interfacesPath(body), name]) === undefined
    ? undefined
    : `The name "${name}" is taken.`;
}

export const renameInterface = (body: string, from: string, to: string): Edit => ({
  name: `Rename ${from} to ${to}`,
  apply: (document) =>
    interfaceNameProblem(document, body, to)
      ? document
      : withInterfaces(
          document,
          body,
          writtenInterfaces(document, body).map(([name, entry]) => [name === from ? to : name, entry]),
        ),
});
