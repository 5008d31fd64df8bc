// Days are ISO strings, which compare in date order.
"use strict";

const Dates = (() => {
  const MONTHS = "January February March April May June July August September October November December".split(" ");
  const midnight = (day) => new Date(`${day}T00:00:00Z`);
  const iso = (moment) => moment.toISOString().slice(0, 10);

  return {
    /** Where the reader is. */
    today: () => iso(new Date(Date.now() - new Date().getTimezoneOffset() * 60000)),
    isDay: (text) => /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && !isNaN(midnight(text)) && iso(midnight(text)) === text,
    eve: (day) => iso(new Date(midnight(day) - 86400000)),
    long: (day) => `${Number(day.slice(8))} ${MONTHS[day.slice(5, 7) - 1]} ${Number(day.slice(0, 4))}`,
    /** A period runs from `from` until the day before `to`, or for ever. */
    covers: (period, day) => period.from <= day && (!period.to || day < period.to),
  };
})();
