import { type JSX, render } from "preact";
import { useModel } from "./connection.js";
import { Details } from "./details.js";
import { Profile } from "./profile.js";
import { Scratch } from "./scratch.js";
import { SourceBar, ViewBar } from "./toolbars.js";
import { Tree } from "./tree.js";
import { Verdict } from "./verdict.js";
import "./style.css";

function Preview(): JSX.Element {
  const { state, unavailable, rows, selection, attempts, profile, scratch } = useModel();
  const isProfile = state?.view === "profile";
  return (
    <>
      {state && <SourceBar state={state} />}
      <Scratch
        initial={scratch}
        isShown={state !== undefined && !state.sample}
        selected={selection?.inScratch}
        failed={state?.failure?.scratchSpan}
      />
      {state && !unavailable ? <Verdict state={state} /> : <p class="placeholder">{unavailable ?? "Parsing…"}</p>}
      {state && <ViewBar state={state} search={rows.search} />}
      {isProfile && <Profile rows={profile} />}
      <Tree
        window={rows}
        isShown={state !== undefined && !isProfile}
        isStale={Boolean(state?.isStale || unavailable)}
      />
      {selection && !isProfile && (
        <Details selection={selection} attempts={attempts} isRealParse={!state?.reading?.index} />
      )}
    </>
  );
}

render(<Preview />, document.getElementById("root") as HTMLElement);
