package bind

import (
	"fmt"
	"strings"
	"time"
)

// Date is a day of the calendar, in no time zone.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// In gives the start of the day in a location.
func (d Date) In(location *time.Location) time.Time {
	return time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, location)
}

// String gives the day as 2006-01-02.
func (d Date) String() string { return fmt.Sprintf("%04d-%02d-%02d", d.Year, int(d.Month), d.Day) }

// MarshalText implements [encoding.TextMarshaler].
func (d Date) MarshalText() ([]byte, error) {
	// The zero Date is the day of the zero time.Time, so that it has a text that can be read.
	if d == (Date{}) {
		d = Date{1, time.January, 1}
	}
	return []byte(d.String()), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *Date) UnmarshalText(text []byte) error {
	t, err := time.Parse(time.DateOnly, string(text))
	if err == nil {
		d.Year, d.Month, d.Day = t.Date()
	}
	return err
}

// Loose servers leave out the colon of an offset, the zone, which is then UTC, or the time.
var looseLayouts = []string{
	"2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05",
	"2006-01-02T15:04Z07:00", "2006-01-02T15:04", time.DateOnly,
}

// parseTime reads all of RFC 3339, which time.Parse does not. A leap second is the second after it.
func parseTime(text string, isLenient bool) (time.Time, bool) {
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		return t, true
	}
	text = strings.Replace(strings.ToUpper(text), " ", "T", 1)
	var leap time.Duration
	if len(text) >= 19 && text[16:19] == ":60" {
		text, leap = text[:17]+"59"+text[19:], time.Second
	}
	t, err := time.Parse(time.RFC3339, text)
	for i := 0; err != nil && isLenient && i < len(looseLayouts); i++ {
		t, err = time.Parse(looseLayouts[i], text)
	}
	return t.Add(leap), err == nil
}

// parseDate takes the day of a whole timestamp too, if it is lenient.
func parseDate(text string, isLenient bool) (d Date, ok bool) {
	if d.UnmarshalText([]byte(text)) == nil {
		return d, true
	}
	t, ok := parseTime(text, true)
	d.Year, d.Month, d.Day = t.Date()
	return d, ok && isLenient
}

// appendTime writes a time as RFC 3339, which has no seconds in an offset and four digits in a year.
func appendTime(to []byte, t time.Time) ([]byte, *Error) {
	if _, offset := t.Zone(); offset%60 != 0 || max(offset, -offset) >= 24*60*60 {
		t = t.UTC()
	}
	if year := t.Year(); year < 0 || year > 9999 {
		return to, &Error{Message: "is a time outside the years 0 to 9999"}
	}
	return t.AppendFormat(to, time.RFC3339Nano), nil
}
