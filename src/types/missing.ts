const MISSING_MARKER =
  /^(?:#?n\/?a|n\.a\.|<na>|null|\(null\)|nil|none|nan|nat|\\n|missing|unknown|undefined|-{1,3}|0000-00-00(?:[ T]00:00:00(?:\.0+)?)?|00[./]00[./]0000|[–—?.]|\.\.)$/i;

/** Whether people write this for "no value". */
export function isMissingMarker(text: string): boolean {
  return MISSING_MARKER.test(text);
}
