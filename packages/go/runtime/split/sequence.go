package split

import "bytes"

const recordSeparator = '\x1e'

// sequence cuts a JSON text sequence (RFC 7464). A record may have several lines, and is given at the end
// of the one that closes its value, since the next separator comes only with the next record.
type sequence struct {
	lines lines
	limit int64
	// record is all since the last separator. If more follows its value, it is given again, and is then no JSON.
	record []byte
}

// next gives the next record, which may be blank, or an error and what came before that.
func (s *sequence) next() ([]byte, error) {
	for depth, start := 0, len(s.record); ; {
		line, end, err := s.lines.next(max(0, s.limit-int64(len(s.record))))
		if depth > 0 || len(bytes.TrimSpace(line)) > 0 {
			if s.record = append(s.record, line...); end == '\n' {
				s.record = append(s.record, end)
			}
		}
		if depth += opened(line); end == '\n' && depth > 0 {
			if int64(len(s.record)) > s.limit {
				s.lines.err = ErrTooLong
			}
			continue
		}
		record := s.record
		if end == recordSeparator {
			s.record = s.record[:0]
		}
		if len(record) == start {
			return nil, err
		}
		return record, err
	}
}

// opened counts the arrays and objects that a line of JSON opens, less those that it closes.
func opened(line []byte) (count int) {
	isInString := false
	for at := 0; at < len(line); at++ {
		switch c := line[at]; {
		case c == '\\':
			at++
		case c == '"':
			isInString = !isInString
		case isInString:
		case c == '[' || c == '{':
			count++
		case c == ']' || c == '}':
			count--
		}
	}
	return count
}
