//! A clock's date, and the numbers that follow from it.
#![cfg(feature = "dates")]

use super::calendar;
use super::clocks::SECONDS_A_DAY;
use super::player::Runtime;
use super::schema::*;

impl<const NUMBERS: usize, const TEXTS: usize> Runtime<'_, NUMBERS, TEXTS> {
    /// A date that the calendar lacks shows as dashes.
    pub fn set_date(&mut self, clock: usize, year: i32, month: i32, day: i32) {
        self.set_number(clock + dated::DAY, calendar::checked_day(year, month, day));
    }

    /// Works out the numbers that follow a day's, and returns the day if the calendar has it.
    pub(super) fn follow_day(&mut self, index: usize, day: Option<i32>) -> Option<i32> {
        let day = day.filter(|day| (0..limit::DAYS as i32).contains(day));
        for next in index + 1..NUMBERS {
            let given = self.number(next).u32(number::SAMPLE) as i32;
            self.numbers[next] = match self.kind_of(next) {
                number_kind::DATE => day.map(|day| calendar::date_of(day + i32::from(given as i8))),
                #[cfg(feature = "days-left")]
                number_kind::DAYS_LEFT => day.map(|day| calendar::days_left(day, given)),
                _ => break,
            };
        }
        day
    }

    /// Returns the time of day that is so many seconds after `time`, and takes the date along.
    pub(super) fn run_on(&mut self, clock: usize, time: i32, seconds: i32) -> i32 {
        let Some(&Some(today)) = self.numbers.get(clock + dated::DAY) else {
            return (time + seconds) % SECONDS_A_DAY;
        };
        #[cfg(feature = "summer-time")]
        let seconds = seconds + self.change_of_season(clock, today, time, seconds);
        let days = (time + seconds).div_euclid(SECONDS_A_DAY);
        if days != 0 {
            let index = clock + dated::DAY;
            self.numbers[index] = self.follow_day(index, Some(today + days));
        }
        (time + seconds).rem_euclid(SECONDS_A_DAY)
    }

    /// How far the clock is put forward while so many seconds pass.
    #[cfg(feature = "summer-time")]
    fn change_of_season(&mut self, clock: usize, today: i32, time: i32, seconds: i32) -> i32 {
        let Some(summer) = self.tables.part(contents::SUMMER) else { return 0 };
        let (summer, season) = (super::summer::Summer::read(summer), clock + dated::SEASON);
        // The clock may have been set since. In the hour that comes twice, it keeps its season.
        let was_summer = summer.is_on(today, time - summer.shift)
            && (self.numbers[season] != Some(0) || summer.is_on(today, time));
        let later = time + seconds - summer.shift * i32::from(was_summer);
        let days = later.div_euclid(SECONDS_A_DAY);
        let is_summer = summer.is_on(today + days, later - days * SECONDS_A_DAY);
        self.numbers[season] = Some(is_summer.into());
        summer.shift * (i32::from(is_summer) - i32::from(was_summer))
    }
}
