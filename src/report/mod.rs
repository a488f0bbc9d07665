//! Answers as text.
