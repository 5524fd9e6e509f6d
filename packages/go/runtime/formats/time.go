package formats

import "strings"

// Dates, times and durations follow RFC 3339. The time package is both laxer
// and stricter: it takes a comma before a fraction, and refuses a leap second.

const minutesInDay = 24 * 60

var daysInMonth = [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}

func isDate(s string) bool {
	if len(s) != len("2030-01-31") || s[4] != '-' || s[7] != '-' {
		return false
	}
	century, year, month, day := pairAt(s, 0), pairAt(s, 2), pairAt(s, 5), pairAt(s, 8)
	if century < 0 || year < 0 || month < 1 || month > 12 || day < 1 {
		return false
	}
	if month == 2 && day == 29 {
		return year%4 == 0 && (year != 0 || century%4 == 0)
	}
	return day <= daysInMonth[month-1]
}

func isTime(s string) bool {
	if len(s) < len("09:30:00Z") || s[5] != ':' {
		return false
	}
	minute, second, zone := minuteOfDay(s[:5]), pairAt(s, 6), s[8:]
	if fraction, ok := strings.CutPrefix(zone, "."); ok {
		if zone = fraction[digits.span(fraction):]; len(zone) == len(fraction) {
			return false
		}
	}
	offset, ok := offsetOf(zone)
	if !ok || minute < 0 || second < 0 {
		return false
	}
	// A leap second is the last of a day in UTC.
	return second < 60 || second == 60 && (minute-offset+1)%minutesInDay == 0
}

func isDateTime(s string) bool {
	return len(s) > 10 && (s[10] == 'T' || s[10] == 't') && isDate(s[:10]) && isTime(s[11:])
}

func offsetOf(zone string) (minutes int, ok bool) {
	if zone == "Z" || zone == "z" {
		return 0, true
	}
	if len(zone) != len("+01:00") {
		return 0, false
	}
	minutes = minuteOfDay(zone[1:])
	if zone[0] == '-' {
		return -minutes, minutes >= 0
	}
	return minutes, zone[0] == '+' && minutes >= 0
}

// minuteOfDay reads five bytes such as "09:30". It is negative for any others.
func minuteOfDay(s string) int {
	hour, minute := pairAt(s, 0), pairAt(s, 3)
	if s[2] != ':' || hour < 0 || hour > 23 || minute < 0 || minute > 59 {
		return -1
	}
	return hour*60 + minute
}

// pairAt reads two digits. It is negative for any other bytes.
func pairAt(s string, i int) int {
	if !digits[s[i]] || !digits[s[i+1]] {
		return -1
	}
	return int(s[i]-'0')*10 + int(s[i+1]-'0')
}

func isDuration(s string) bool {
	s, ok := strings.CutPrefix(s, "P")
	if !ok {
		return false
	}
	date, clock, hasClock := strings.Cut(s, "T")
	if !hasClock {
		return hasUnits(date, "YMD") || hasUnits(date, "W")
	}
	return (date == "" || hasUnits(date, "YMD")) && hasUnits(clock, "HMS")
}

// hasUnits reports whether s is one or more numbers, each with its unit. The
// units stand in their order, and none is skipped between two others.
func hasUnits(s, units string) bool {
	for first := true; first || s != ""; first = false {
		n := digits.span(s)
		if n == 0 || n == len(s) {
			return false
		}
		unit := strings.IndexByte(units, s[n])
		if unit < 0 || unit > 0 && !first {
			return false
		}
		s, units = s[n+1:], units[unit+1:]
	}
	return true
}
