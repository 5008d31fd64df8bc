# What format 1 had when this project was frozen. The project uses all of it.
keys: ["after", "also", "amend", "amend_cell", "amend_column", "amend_row", "amended", "before", "call", "caveat",
  "cells", "changes", "circular", "closing", "column", "columns", "default", "define", "delete", "delete_column",
  "delete_row", "draft", "effective", "equals", "existing", "expect", "follows", "format", "formula", "from", "given",
  "group", "heading", "holidays", "in", "insert", "insert_column", "insert_row", "interpretation", "into", "issued",
  "key", "label", "means", "move", "name", "note", "notice", "on", "override", "package", "prefix", "provisions",
  "reason", "require", "reschedule", "row", "rows", "source", "stub", "substitute", "table", "text", "through",
  "times", "title", "to", "type", "units", "unrounded", "value", "values", "version", "was", "weekend", "where",
  "with", "withdraw"]
functions: ["abs", "add_business_days", "add_days", "add_months", "all", "any", "business_day_on_or_after",
  "business_day_on_or_before", "count", "day_of", "drop_first", "drop_last", "first", "is_business_day", "last",
  "last_day", "lookup", "max", "mean", "min", "month_name", "month_number", "month_of", "round_down", "round_nearest",
  "round_up", "sorted", "sum", "take", "undetermined", "zip"]
types: ["number", "integer", "boolean", "text", "date", "month", "time", "minutes", "tonne", "MYR per tonne", "money",
  "one of", "list of", "optional", "row of", "column of", "same as"]
marks: ["{fees.entry}", "[[Rule 3]]", "|the bands]]", "{i:", "{b:", "{sub:", "{sup:", "{{", "}}", "{[[}"]
operators: [" + ", " - ", " * ", " / ", " = ", " != ", " < ", " <= ", " > ", " >= ", " × ", " ÷ ", " − ", " ≠ ",
  " ≤ ", " ≥ ", " .. ", " and ", " or ", " not ", " in ", " if ", " then ", " else ", " for "]
