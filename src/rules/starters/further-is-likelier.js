// The further the Data has come, the likelier a router is to keep it.
function shouldStore(router, data) {
  return router.random() < data.hops / 10;
}
