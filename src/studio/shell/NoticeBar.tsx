import { CircleCheck, TriangleAlert, X } from 'lucide-react';
import type { JSX } from 'react';
import { CommandButton } from '../widgets/CommandButton.js';
import type { Command } from './command.js';
import { announce, useNotice } from './notices.js';

const DISMISS: Command = { label: 'Dismiss', icon: X, run: () => announce(undefined) };

export function NoticeBar(): JSX.Element | undefined {
  const notice = useNotice((state) => state.notice);
  return (
    notice && (
      <div className="notice-bar" role="alert" data-good={notice.isGood}>
        {notice.isGood ? <CircleCheck aria-hidden /> : <TriangleAlert aria-hidden />}
        <p>{notice.message}</p>
        {notice.remedies?.map((remedy) => (
          <CommandButton key={remedy.label} command={remedy} text={remedy.label} className="outlined" />
        ))}
        <CommandButton command={DISMISS} />
      </div>
    )
  );
}
