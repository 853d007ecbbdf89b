//! Results as CSV, and as the traces of ndnSIM.
