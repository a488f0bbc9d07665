// The summary's buttons and search field choose which sections are shown.

{
  const buttons = document.querySelectorAll("nav button");
  const search = document.querySelector("nav input");

  const filter = () => {
    const kind = document.querySelector('nav [aria-pressed="true"]').value;
    const wanted = search.value.toLowerCase();
    for (const section of document.querySelectorAll("section")) {
      const isKind = kind === "all" || section.dataset.kind === kind;
      const name = section.querySelector("h2").lastChild.textContent.toLowerCase();
      section.hidden = !(isKind && name.includes(wanted));
    }
  };

  for (const button of buttons) {
    button.addEventListener("click", () => {
      buttons.forEach((other) => other.setAttribute("aria-pressed", other === button));
      filter();
    });
  }
  search.addEventListener("input", filter);
}
