//! Dates and times, as in RFC 3339.

use std::fmt;

use crate::Mistake;

/// One of TOML's four kinds of date and time. It prints in the form of RFC 3339.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Datetime {
    Offset(Date, Time, Offset),
    Local(Date, Time),
    LocalDate(Date),
    LocalTime(Time),
}

/// A day of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

/// A time of day. The second can be 60, and digits beyond the nanosecond are cut off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

/// How far a time is ahead of UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// `Z`
    Utc,
    /// `+01:30` is 90.
    Minutes(i16),
}

impl Datetime {
    /// The lexer has checked where the digits are, but not their values.
    pub(crate) fn from_token(token: &str) -> Result<Self, Mistake> {
        if token.as_bytes()[2] == b':' {
            return Time::read(token).map(Self::LocalTime);
        }
        let date = Date::read(token)?;
        let Some(time) = token.get("1979-05-27T".len()..) else { return Ok(Self::LocalDate(date)) };
        Ok(match time.find(['Z', 'z', '+', '-']) {
            Some(at) => Self::Offset(date, Time::read(&time[..at])?, Offset::read(&time[at..])?),
            None => Self::Local(date, Time::read(time)?),
        })
    }
}

fn two_digits(text: &str, at: usize) -> u8 {
    (text.as_bytes()[at] - b'0') * 10 + (text.as_bytes()[at + 1] - b'0')
}

impl Date {
    fn read(text: &str) -> Result<Self, Mistake> {
        let year = u16::from(two_digits(text, 0)) * 100 + u16::from(two_digits(text, 2));
        let (month, day) = (two_digits(text, 5), two_digits(text, 8));
        let is_leap = year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
        let days = match month {
            1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
            4 | 6 | 9 | 11 => 30,
            2 => 28 + u8::from(is_leap),
            _ => 0,
        };
        (1..=days).contains(&day).then_some(Self { year, month, day }).ok_or(Mistake::NoSuchDate)
    }
}

impl Time {
    fn read(text: &str) -> Result<Self, Mistake> {
        let [hour, minute, second] = [0, 3, 6].map(|at| two_digits(text, at));
        let fraction = text.bytes().skip("07:32:00.".len()).map(|digit| u32::from(digit - b'0'));
        let nanosecond = fraction.chain([0; 9]).take(9).fold(0, |sum, digit| sum * 10 + digit);
        let exists = hour < 24 && minute < 60 && second <= 60;
        exists.then_some(Self { hour, minute, second, nanosecond }).ok_or(Mistake::NoSuchTime)
    }
}

impl Offset {
    fn read(text: &str) -> Result<Self, Mistake> {
        if text.eq_ignore_ascii_case("Z") {
            return Ok(Self::Utc);
        }
        let [hours, minutes] = [1, 4].map(|at| i16::from(two_digits(text, at)));
        let sign = if text.starts_with('-') { -1 } else { 1 };
        (hours < 24 && minutes < 60)
            .then_some(Self::Minutes(sign * (hours * 60 + minutes)))
            .ok_or(Mistake::NoSuchTime)
    }
}

impl fmt::Display for Datetime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Offset(date, time, offset) => write!(out, "{date}T{time}{offset}"),
            Self::Local(date, time) => write!(out, "{date}T{time}"),
            Self::LocalDate(date) => date.fmt(out),
            Self::LocalTime(time) => time.fmt(out),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        // Whole milliseconds, microseconds or nanoseconds.
        match format!(".{:09}", self.nanosecond).trim_end_matches("000") {
            "." => Ok(()),
            fraction => out.write_str(fraction),
        }
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Minutes(minutes) = *self else { return out.write_str("Z") };
        let sign = if minutes < 0 { '-' } else { '+' };
        write!(out, "{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
    }
}
