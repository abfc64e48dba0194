import type { JSX } from "preact";
import type { Note, Selection } from "../../../server/protocol/preview.js";
import { Link, Message } from "./controls.js";

interface Props {
  selection: Selection;
  attempts: Note[] | undefined;
  /** False in another reading, where an earlier alternative may have matched and been passed over. */
  isRealParse: boolean;
}

/** Where the selected row comes from, and what was tried before it won. */
export function Details({ selection, attempts, isRealParse }: Props): JSX.Element {
  const { source, rule, inGrammar } = selection;
  return (
    <section class="details" aria-label="Selected node">
      <p class="source">
        <code>{source}</code>
        <Link to={inGrammar}>in {rule}</Link>
      </p>
      {isRealParse && attempts?.length === 0 && <p class="dim">No alternative failed before it.</p>}
      {attempts && attempts.length > 0 && (
        <ol aria-label="Attempts that failed first">
          {attempts.map((attempt) => (
            <li key={attempt.message}>
              <Message {...attempt} />
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
