// Called at every router whose cache does not hold what the Interest asks for.
function onInterest(router, interest) {
  const next = router.nextHop(interest.producer);
  router.explain(`the shortest path leads to ${router.nameOf(next)}`);
  router.forward(next);
}
