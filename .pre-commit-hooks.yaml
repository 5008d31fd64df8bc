- id: rulefold-check
  name: rulefold check
  description: Reports every fault in the rules, and runs the worked examples.
  entry: rulefold check
  language: python
  pass_filenames: false
  # A commit that only deletes a circular names no file, and can still break the book.
  always_run: true
