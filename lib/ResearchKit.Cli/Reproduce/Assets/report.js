for (const span of document.querySelectorAll("span.tex")) {
  temml.render(span.textContent, span, { displayMode: span.classList.contains("display"), throwOnError: false });
}

// Comments, strings and keywords are enough colour to read a short cell by.
const tokens = /(\/\/.*)|("(?:\\.|[^"\\\n])*")|\b(var|new|using|for|foreach|in|if|else|return|while|double|int|bool|string|true|false|null|record|static|void|await)\b/g;
for (const code of document.querySelectorAll("pre.code")) {
  const text = code.textContent;
  let done = 0;
  code.replaceChildren();
  for (const match of text.matchAll(tokens)) {
    const span = document.createElement("span");
    span.className = match[1] ? "comment" : match[2] ? "string" : "keyword";
    span.textContent = match[0];
    code.append(text.slice(done, match.index), span);
    done = match.index + match[0].length;
  }
  code.append(text.slice(done));
}
