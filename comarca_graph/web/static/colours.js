// Colours a query. A text area cannot hold colours, so a coloured copy lies under it, and its own text is transparent.

const KEYWORDS = `SELECT CONSTRUCT ASK DESCRIBE WHERE PREFIX BASE FROM NAMED GRAPH DISTINCT REDUCED AS OPTIONAL UNION
  MINUS FILTER BIND VALUES UNDEF NOT EXISTS IN GROUP ORDER BY HAVING ASC DESC LIMIT OFFSET SEPARATOR A TRUE FALSE`;
const LONGEST = 20000; // characters; a longer query stays plain, so that typing is not slowed

// The pattern of each kind of token, by its CSS class. Where two fit at one place, the earlier wins.
const KINDS = {
  comment: /#.*/,
  // A text in double quotes with its language, one in single quotes, or a number. The closing quote may be missing.
  string: /"(?:[^"\\\n]|\\.)*"?(?:@[\w-]+)?|'(?:[^'\\\n]|\\.)*'?|\b\d+(?:\.\d+)?\b/,
  variable: /[?$][\p{L}\d_]+/u,
  // An IRI in angle brackets, or a prefixed name.
  term: /<[^<>\s"]*>|\b\w*:[\w-]*/,
  // A keyword, or the name of a function before its bracket.
  keyword: new RegExp(`\\b(?:${KEYWORDS.split(/\s+/).join("|")})\\b|\\b\\w+(?=\\()`),
};
const NAMED_GROUPS = Object.entries(KINDS).map(([kind, pattern]) => `(?<${kind}>${pattern.source})`);
const TOKEN = new RegExp(NAMED_GROUPS.join("|"), "giu");

// Cuts a query into a span for each token, and the plain texts between them.
function pieces(query) {
  if (query.length > LONGEST) return [query];
  const found = [];
  let end = 0;
  for (const token of query.matchAll(TOKEN)) {
    const kind = Object.keys(KINDS).find((name) => token.groups[name] !== undefined);
    const span = Object.assign(document.createElement("span"), { className: kind, textContent: token[0] });
    found.push(query.slice(end, token.index), span);
    end = token.index + token[0].length;
  }
  return [...found, query.slice(end)];
}

// Puts the coloured copy under a text area, and keeps it in step with typing and scrolling.
export function colour(area) {
  const copy = Object.assign(document.createElement("div"), { className: "colours", ariaHidden: "true" });
  const text = copy.appendChild(document.createElement("div"));
  area.parentElement.prepend(copy);
  area.classList.add("coloured");

  function follow() {
    text.style.translate = `${-area.scrollLeft}px ${-area.scrollTop}px`;
  }
  function paint() {
    text.replaceChildren(...pieces(area.value));
    follow();
  }
  area.addEventListener("input", paint);
  area.addEventListener("scroll", follow);
  paint();
}
