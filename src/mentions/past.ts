// A manual may name an old thing on purpose, and then it says so.
const PAST =
  /\b(?:obsole\w+|deprecat\w+|former(?:ly)?|legacy|supersede\w*|renamed\s+(?:to|from|as|in\s+(?:version|Emacs|v?\d))|no\s+longer|used\s+to\s+be|(?:backwards?|for)[\s-]+compatib\w+|(?:old|older|previous|earlier|original)\s+(?:name|alias|version|release|spelling|interface|Emacs|variable|function|option|command|macro)\w*|(?:was|were|been)\s+(?:called|named|renamed|removed|replaced|dropped)|(?:before|prior\s+to|until)\s+(?:Emacs|version|release)|previously|historical\w*|discouraged|(?:is|as)\s+(?:an|its)\s+alias)\b/i;
export function speaksOfThePast(text: string): boolean {
  // A word inside a symbol, as in `make-obsolete`, says nothing about the sentence.
  return (
    PAST.test(text) &&
    PAST.test(text.replace(/[\w*]+(?:-[\w*]+)+/g, (word) => (/^backwards?-compat/.test(word) ? word : "x")))
  );
}

/** Whether the text says outright that something is obsolete, and does not merely speak of old times. */
export function declaresObsolete(text: string): boolean {
  return speaksOfThePast(
    text.replace(
      /\b(?:(?:before|prior\s+to|until)\s+(?:Emacs|version|release)|previously|historical\w*|(?:old|older|previous|earlier|original)\s+(?:version|release|Emacs)\w*)/gi,
      "",
    ),
  );
}
