// The consumer's router also asks its other neighbours. Their copies go no further.
function onInterest(router, interest) {
  if (interest.role !== "request") return;
  const next = router.nextHop(interest.producer);
  router.forward(next);
  if (interest.from !== null) return;
  for (const neighbour of router.neighbours) {
    if (neighbour !== next) router.sendCopy(neighbour);
  }
  router.explain("the other neighbours may have it too");
}
