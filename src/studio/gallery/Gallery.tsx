import { useEffect, useState, type JSX, type MouseEvent } from 'react';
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

async function fetchCard(name: string): Promise<Card> {
  const { title = name, notes = '' } = (await fetchExampleFile(name)) as ModelDocument;
  return { name, title, summary: notes.split(/(?<=\.)\s/, 1)[0] };
}

const fetchCards = async (): Promise<Card[]> =>
  Promise.all(((await fetchExampleFile('index')) as string[]).map(fetchCard));

function choose(event: MouseEvent, name: string): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  goTo({ kind: 'example', name });
  showDialog(undefined);
}

export function Gallery(): JSX.Element {
  const current = usePlace(({ place }) => place?.kind === 'example' && place.name);
  const theme = useTheme((state) => state.theme);
  const [cards, setCards] = useState<Card[] | 'failed'>([]);
  useEffect(() => {
    fetchCards().then(setCards, () => setCards('failed'));
  }, []);
  if (cards === 'failed')
    return <p role="alert">The examples did not load. Check the connection, and try again.</p>;
  return (
    <ul className="gallery">
      {cards.map(({ name, title, summary }) => (
        <li key={name}>
          <a
            href={addressOf({ kind: 'example', name })}
            aria-current={name === current}
            onClick={(event) => choose(event, name)}
          >
            <img src={`thumbnails/${name}-${theme}.webp`} alt="" width={480} height={270} />
            <strong>{title}</strong>
            <span className="muted">{summary}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
