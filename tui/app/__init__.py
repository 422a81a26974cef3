"""The app. A `Session` holds its state and takes its keys; the Textual shell only shows it."""
