/** Starts the workbench. */
import { AnalyseJourney } from "./analyse/analyse-journey.js";
import { DemonstrationJourney } from "./demonstration/demonstration-journey.js";
import { FollowJourney } from "./follow/follow-journey.js";
import { useKey } from "./page/api.js";
import { find } from "./page/dom.js";
import { listExamples } from "./page/examples.js";
import { activeJourney, startNavigation } from "./page/navigation.js";
import { offerProjects } from "./page/project.js";
import { PlanJourney } from "./plan/plan-journey.js";

const plan = new PlanJourney();
const follow = new FollowJourney(async () => {
  const obstacle = await plan.handToFollow();
  if (obstacle) follow.pane.say(obstacle);
});
const journeys = [plan, follow, new AnalyseJourney(), new DemonstrationJourney()];

find("#key-form", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  useKey(find("#key", HTMLInputElement).value);
  activeJourney()?.run();
};

offerProjects(journeys);
listExamples().then((examples) => journeys.forEach((journey) => journey.offer(examples)));
await startNavigation(journeys);
