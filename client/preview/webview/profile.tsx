import type { JSX } from "preact";
import type { ProfileRow } from "../../../server/protocol/preview.js";
import { Link } from "./controls.js";

export function Profile({ rows }: { rows: ProfileRow[] | undefined }): JSX.Element {
  if (!rows) return <p class="placeholder">Counting…</p>;
  return (
    <div class="profile">
      <table>
        <caption>
          What the runtime would do, the worst first. A repeat is a call at a place where the rule was tried before.
        </caption>
        <thead>
          <tr>
            <th>Rule</th>
            <th>Calls</th>
            <th>Matches</th>
            <th>Repeats</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, location, calls, matches, repeats, share }) => (
            <tr key={name}>
              <th scope="row">
                <Link to={location}>{name}</Link>
                <span class="share" style={{ width: `${share * 100}%` }} />
              </th>
              <td>{calls}</td>
              <td>{matches}</td>
              <td class={repeats === "0" ? "dim" : undefined}>{repeats}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
