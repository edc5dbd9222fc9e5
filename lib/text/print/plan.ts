/** Decides what each box inherits from the original text: an element, the space before it, and comments. */
import type { Lexicon } from "../define/lexicon.js";
import { assignComments, inheritNotes } from "./comments/owners.js";
import { placeComments } from "./comments/places.js";
import { hasText, type Original } from "./original/elements.js";
import { Anchors, landmarksOf } from "./plan/anchors.js";
import { type Box, boxesIn, type Leaf, leavesOf } from "./plan/boxes.js";
import { assignElements } from "./plan/matching.js";
import { fitBodies, inheritSpaces, keepSpaces } from "./plan/spaces.js";
import { Survey } from "./plan/survey.js";

/** Fills in the boxes under `top`, and returns their leaves. */
export function plan(lexicon: Lexicon, top: Box, original: Original | undefined): readonly Leaf[] {
  const boxes = boxesIn(top);
  const isLayout = (terminal: number): boolean => lexicon.isLayout(terminal);
  if (!original) return leavesOf(boxes, isLayout);

  // First by nodes: a box takes the place of an element of the node that its own is an edited copy of.
  const models = assignElements(original, boxes);
  const leaves = leavesOf(boxes, isLayout, original);
  for (const [parent, model] of models) {
    const elements = original.elementsIn(model).filter(hasText);
    inheritSpaces(parent.boxes ?? [], elements);
    inheritNotes(parent, elements);
  }
  assignComments(original, boxes);

  // Then by tokens, which sees to all that the nodes could not account for.
  const survey = new Survey(original, boxes);
  const anchors = new Anchors(survey, leaves, landmarksOf(lexicon, original, boxes, leaves));
  keepSpaces(original, survey, leaves);
  fitBodies(original, leaves);
  placeComments({ original, survey, anchors, leaves }, boxes);
  return leaves;
}
