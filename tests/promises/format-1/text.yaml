# The words of the book on three days, worked out from the rules beside this file: one line for each provision.
# A table's cells are set between bars, with a group in angle brackets.
2024-01-31:
  Part 1:
    - "Part 1: Charges"
    - "Rule 1.10: Entry; A Keeper charges RM1,200.50 for milled rice, as Rule 3 and the bands allow."
    - "Rule 2: No charge is made for:; Dry grain holds little H2O per m3. ¶ Write {net} or [[gross]]."
    - "Rule 2(a): samples"
    - "Rule 2(b): sweepings"
    - "-: or the like"
    - "Rule 3: Grain|<Shift>By day|<Shift>By night|dawn; Rice|RM2|RM3|RM9; maize|150 sen|not applicable|RM9;
      oats|unknown|RM5|RM9; rye|RM7|RM7|RM9"
    - "Rule 4: "
    - "Rule 4(1): Weight|Bond; below 10 tonnes|RM1; 10 tonnes to below 20 tonnes|RM2; 20 tonnes to 30 tonnes|USD3;
      above 30 tonnes to 40 tonnes|USD4; above 40 tonnes|USD5"
    - "Rule 4(2): Moisture|Grade; up to 12|dry; above 12 to below 15|fair; 15 and above|wet"
    - 'Rule 4 / "Seals/Tags": Seals/Tags; Sacks|Fee; any|5 sen'
  Part 3:
    - "Part 3: "
    - "Rule 7: Scales"
    - "Rule 7.1: A Keeper tests the scales."
    - "Rule 8: A late Keeper pays RM40."
    - "Rule 9: Carts wait outside."
    - "Rule 10: Gates open early.; Gate|Use; North|; Dogs stay out."
2024-02-29:
  Rule 2: ["Rule 2: No charge is made for:", "Rule 2(a): samples", "Rule 2(b): seed", "Rule 2(c): sweepings"]
  Rule 8: ["Rule 8: A late Warden pays RM40."]
  Rule 12: ["Rule 12: Roofs are checked."]
2024-04-01:
  Rule 1.10: ["Rule 1.10: Admission; A Keeper charges RM950 for milled rice, as Rule 3 and the bands allow."]
  Rule 3:
    - "Rule 3: Grain|At noon|<Shift>By day|<Late>After dark; Paddy|RM11|RM2.20|RM3; barley|RM12|RM4|RM6;
      maize|RM13|150 sen|not applicable; oats|RM14|unknown|RM5"
  Part 3:
    - "Part 3: "
    - "Rule 6: Sacks are sealed."
    - "Rule 7: (stub)"
    - "Rule 8: (stub)"
    - "Rule 10: Gates open at six.; Gate|Use; South|carts; Dogs stay out."
    - "Rule 11: Scales"
    - "Rule 11.1: A Warden tests the scales."
    - "Rule 11.2: Tests are logged."
