import type { JSX } from "preact";
import type { Note, Selection } from "../../../server/protocol/preview.js";
import { Link, Message } from "./controls.js";

/** Where the selected row comes from, and what was tried before it won. */
export function Details({ selection, attempts }: { selection: Selection; attempts: Note[] | undefined }): JSX.Element {
  const { source, rule, inGrammar } = selection;
  return (
    <section class="details" aria-label="Selected node">
      <p class="source">
        <code>{source}</code>
        <Link to={inGrammar}>in {rule}</Link>
      </p>
      {attempts?.length === 0 && <p class="dim">No alternative failed before it.</p>}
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
