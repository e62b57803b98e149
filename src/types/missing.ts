const MISSING_MARKER =
  /^(?:#?n\/?a|n\.a\.|<na>|null|\(null\)|nil|none|nan|nat|\\n|missing|unknown|undefined|-{1,3}|[–—?.]|\.\.)$/i;

/** Whether people write this for "no value". */
export function isMissingMarker(text: string): boolean {
  return MISSING_MARKER.test(text);
}
