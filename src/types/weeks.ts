// Dates that are given by a week's number.
import { DAY_SECONDS, epochDay } from "./calendar.js";

/** What a format can say of a day. */
export interface DayFacts {
  year: number;
  month: number;
  day: number;
  dayOfYear: number;
  /** Sunday is 1. */
  weekday: number;
  /** Week 1 starts on the year's first Sunday or Monday, and the days before it are week 0. */
  sundayWeek: number;
  mondayWeek: number;
  /** ISO 8601: a week starts on Monday, and belongs to the year of its Thursday. */
  isoYear: number;
  isoWeek: number;
}

/** 1970-01-01 was a Thursday. */
export const weekdayOf = (days: number): number => (((days % 7) + 11) % 7) + 1;

const sinceSunday = (days: number): number => weekdayOf(days) - 1;
const sinceMonday = (days: number): number => (weekdayOf(days) + 5) % 7;
const utc = (days: number): Date => new Date(days * DAY_SECONDS * 1000);

function factsOf(days: number): DayFacts {
  const date = utc(days);
  const year = date.getUTCFullYear();
  const before = days - epochDay(year, 1, 1);
  const thursday = days - sinceMonday(days) + 3;
  const isoYear = utc(thursday).getUTCFullYear();
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    dayOfYear: before + 1,
    weekday: weekdayOf(days),
    sundayWeek: Math.floor((before + 7 - sinceSunday(days)) / 7),
    mondayWeek: Math.floor((before + 7 - sinceMonday(days)) / 7),
    isoYear,
    isoWeek: Math.floor((thursday - epochDay(isoYear, 1, 1)) / 7) + 1,
  };
}

/** The first of seven days among which the day must be, if there is one. */
function searchStart(said: Partial<DayFacts>): number {
  const { year = 0, month = 1, day = 1, dayOfYear, sundayWeek, mondayWeek, isoYear, isoWeek } = said;
  if (isoYear !== undefined && isoWeek !== undefined) {
    const fourth = epochDay(isoYear, 1, 4);
    return fourth - sinceMonday(fourth) + (isoWeek - 1) * 7;
  }
  const seventh = epochDay(year, 1, 7);
  if (sundayWeek !== undefined) return seventh - sinceSunday(seventh) + (sundayWeek - 1) * 7;
  if (mondayWeek !== undefined) return seventh - sinceMonday(seventh) + (mondayWeek - 1) * 7;
  return epochDay(year, month, dayOfYear ?? day);
}

/** The first day of which all this is true. With no weekday, that is where the week starts. */
export function dayInWeek(said: Partial<DayFacts>): DayFacts | undefined {
  const start = searchStart(said);
  const names = Object.keys(said) as (keyof DayFacts)[];
  for (let days = start; days < start + 7; days++) {
    const facts = factsOf(days);
    if (names.every((name) => facts[name] === said[name])) return facts;
  }
  return undefined;
}
