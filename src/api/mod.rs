//! What a program can ask for. The shells only translate to it.
