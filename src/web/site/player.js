// Becomes the page that `show --to html` writes. That page has a content policy of its own, and
// this frame is sandboxed, so it can reach neither the site nor the network.
addEventListener("message", ({ source, data }) => {
  // Only a sandboxed frame has no origin. In any other, a stranger's page would run as the site.
  if (source !== parent || self.origin !== "null") return;
  document.open();
  document.write(data);
  document.close();
});
