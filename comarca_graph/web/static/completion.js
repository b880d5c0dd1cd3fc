// Finds the terms that may complete what is being typed in a query. They come from the list of terms on the page.

// Whole strings and IRIs, and the operators < and <=. None of them leaves a string or an IRI open.
const CLOSED_PARTS = /"[^"]*"|<[^<> ]*>|<[= ]/g;
const OPENS_STRING_COMMENT_OR_IRI = /["#<]/;
// Two or more letters at the end, perhaps with a colon and a name, that are no part of a variable or a longer word.
const LAST_NAME = /(?<![\w?$:@.-])[a-z]{2,}(:\w*)?$/;
const STRING_IRI_OR_COMMENT = /"[^"\n]*"|<[^<> ]*>|#.*/g;
const END_OF_STATEMENT = /[{}]|\.(?!\d)/; // a brace, or a full stop that is no decimal point
// A statement that so far has only its subject, a variable, or that has just had a semicolon.
const AWAITS_A_PROPERTY = /^[?$](\w+)\s+(?:[^]*;[\s"]*)?$/;

const terms = [...document.querySelectorAll("#terms li")].map((row) => ({
  text: row.querySelector("code").textContent,
  remark: row.querySelector("span").textContent,
}));
const usualProperties = JSON.parse(document.getElementById("terms").dataset.usualProperties); // by class

// Returns the prefixed name, or the start of a prefix, that ends at the caret.
// In a variable, a string, an IRI or a comment, it returns "".
export function typedWord(beforeCaret) {
  const line = beforeCaret.split("\n").pop();
  if (OPENS_STRING_COMMENT_OR_IRI.test(line.replace(CLOSED_PARTS, ""))) return "";
  const found = line.match(LAST_NAME);
  return found ? found[0] : "";
}

// Returns the name of the variable whose property is due after this text, or undefined if no property is due.
function subjectAwaitingProperty(text) {
  const code = text.replace(STRING_IRI_OR_COMMENT, '""');
  const lastStatement = code.split(END_OF_STATEMENT).pop();
  const fromItsSubject = lastStatement.replace(/^[\s"]+/, "");
  return fromItsSubject.match(AWAITS_A_PROPERTY)?.[1];
}

// Returns the class that a query gives a variable, as in "?person a cm:Person", or undefined if it gives none.
function classOf(variable, query) {
  const typeStatement = new RegExp(`[?$]${variable}\\s+(?:[^.{}]*;\\s*)?(?:a|rdf:type)\\s+cm:(\\w+)`);
  return query.match(typeStatement)?.[1];
}

// Returns the usual properties of the subject, if a property is due after `beforeWord` and the subject has a class.
function propertiesDue(query, beforeWord) {
  const subject = subjectAwaitingProperty(beforeWord);
  if (!subject) return [];
  const className = classOf(subject, query);
  if (!Object.hasOwn(usualProperties, className)) return [];
  return usualProperties[className].split(/\s+/).map((name) => `cm:${name}`);
}

function isPrefix(term) {
  return term.text.endsWith(":");
}

// Returns the terms that fit a prefixed name. Those that begin as typed come first, and among them the usual ones.
function termsFitting(word, usual) {
  const [prefix, part] = word.toLowerCase().split(":");

  function fits(term) {
    if (isPrefix(term) || !term.text.startsWith(`${prefix}:`)) return false;
    const nameAndLabel = `${term.text.slice(prefix.length)} ${term.remark}`;
    return nameAndLabel.toLowerCase().includes(part);
  }
  function spellingRank({ text }) {
    if (text.startsWith(word)) return 0;
    if (text.toLowerCase().startsWith(`${prefix}:${part}`)) return 1;
    return 2;
  }
  function usageRank({ text }) {
    return usual.includes(text) ? usual.indexOf(text) : usual.length;
  }
  function compare(one, other) {
    const bySpelling = spellingRank(one) - spellingRank(other);
    if (bySpelling !== 0) return bySpelling;
    return usageRank(one) - usageRank(other);
  }

  const fitting = terms.filter(fits);
  // A term that is whole needs no help, and Enter must then begin a new line.
  if (fitting.some(({ text }) => text === word)) return [];
  return fitting.sort(compare);
}

// Returns the terms to offer at the caret, best first. Before anything is typed, it offers some only after "; ".
export function completions(query, beforeCaret) {
  const word = typedWord(beforeCaret);
  const beforeWord = beforeCaret.slice(0, beforeCaret.length - word.length);
  const usual = propertiesDue(query, beforeWord);
  if (word.includes(":")) return termsFitting(word, usual);
  if (word) return terms.filter((term) => isPrefix(term) && term.text.startsWith(word));
  if (!beforeCaret.endsWith("; ")) return [];
  return usual.map((name) => terms.find(({ text }) => text === name));
}
