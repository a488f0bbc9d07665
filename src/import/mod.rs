//! Other formats, translated to `.geo`.
