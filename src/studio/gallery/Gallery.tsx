import { useEffect, useRef, useState, type JSX, type MouseEvent } from 'react';
import type { ModelDocument } from '../../model/schema/model.js';
import { addressOf, usePlace } from '../keeping/place.js';
import { goTo } from '../keeping/opening.js';
import { showDialog } from '../shell/dialogs.js';
import { useTheme } from '../shell/theme.js';
import { fetchExampleFile } from './examples.js';
import './gallery.css';

interface Card {
  name: string;
  title: string;
  summary: string;
}

interface Group {
  title: string;
  cards: Card[];
}

async function fetchCard(name: string): Promise<Card> {
  const { title = name, notes = '' } = (await fetchExampleFile(name)) as ModelDocument;
  return { name, title, summary: notes.split(/(?<=\.)\s/, 1)[0] };
}

/** The index lists the names of the examples under the title of each group. */
async function fetchGroups(): Promise<Group[]> {
  const index = (await fetchExampleFile('index')) as Record<string, string[]>;
  return Promise.all(
    Object.entries(index).map(async ([title, names]) => ({
      title,
      cards: await Promise.all(names.map(fetchCard)),
    })),
  );
}

function choose(event: MouseEvent, name: string): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  goTo({ kind: 'example', name });
  showDialog(undefined);
}

function CardLink({ name, title, summary }: Card): JSX.Element {
  const isCurrent = usePlace(({ place }) => place?.kind === 'example' && place.name === name);
  const theme = useTheme((state) => state.theme);
  return (
    <a
      href={addressOf({ kind: 'example', name })}
      aria-current={isCurrent}
      onClick={(event) => choose(event, name)}
    >
      <img src={`thumbnails/${name}-${theme}.webp`} alt="" width={480} height={270} loading="lazy" />
      <strong>{title}</strong>
      <span className="muted">{summary}</span>
    </a>
  );
}

export function Gallery(): JSX.Element {
  const [groups, setGroups] = useState<Group[] | 'failed'>([]);
  const sections = useRef<(HTMLElement | null)[]>([]);
  useEffect(() => {
    fetchGroups().then(setGroups, () => setGroups('failed'));
  }, []);
  if (groups === 'failed')
    return <p role="alert">The examples did not load. Check the connection, and try again.</p>;
  return (
    <div className="gallery">
      <nav aria-label="Groups of examples">
        {groups.map(({ title }, i) => (
          <button key={title} type="button" onClick={() => sections.current[i]?.scrollIntoView()}>
            {title}
          </button>
        ))}
      </nav>
      {groups.map(({ title, cards }, i) => (
        <section key={title} ref={(section) => void (sections.current[i] = section)}>
          <h3>{title}</h3>
          <ul>
            {cards.map((card) => (
              <li key={card.name}>
                <CardLink {...card} />
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
