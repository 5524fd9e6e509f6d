package body

import (
	"bytes"
	"io"
	"math"
	"os"

	"genruntime/decode"
	"genruntime/value"
)

// multipart reads a whole form. Its files stay in memory up to a threshold, and past it go to the folder.
func (s *setup) multipart(folder string) format {
	form := s.Form(s.content, decode.Verbatim)
	return func(from source) (body Body, err error) {
		parts, err := s.partsOf(from)
		if err != nil {
			return body, err
		}
		files := spool{folder: folder, room: min(s.Limits.MemoryBytes, math.MaxInt64-1), held: from.held}
		// What is known to pass the threshold need not fill memory first.
		if from.length > files.room && from.length-files.room > s.Limits.BodyBytes {
			files.room = 0
		}
		var all []*part
		for one, err := range sequence(parts.next) {
			if err == nil && one.file != nil {
				err = files.keep(one.file)
			}
			if err != nil {
				return body, err
			}
			all = append(all, one)
		}
		pairs, err := parts.pairsOf(all)
		if err == nil {
			body.Value, err = s.checked(form.Read(pairs))
		}
		return body, err
	}
}

func (s *setup) checked(fields value.Value, err error) (value.Value, error) {
	if err != nil {
		return fields, err
	}
	return s.accept(fields, "")
}

// A spool keeps the files of one request. Those that find no room in memory follow one
// another in a single temporary file, so that a request holds one descriptor at most.
type spool struct {
	folder string
	room   int64
	held   *resources
	file   *os.File
	end    int64
}

// keep reads a file to its end, and gives it a content that is an io.Seeker and an io.ReaderAt too.
func (s *spool) keep(file *value.File) error {
	start, err := io.ReadAll(io.LimitReader(file.Content, s.room+1))
	if err != nil {
		return err
	}
	if size := int64(len(start)); size <= s.room {
		s.room -= size
		file.Size, file.Content = size, bytes.NewReader(start)
		return nil
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.folder, "upload-"); err != nil {
			return err
		}
		s.held.add(s.remove)
	}
	if file.Size, err = io.Copy(s.file, io.MultiReader(bytes.NewReader(start), file.Content)); err != nil {
		return err
	}
	file.Content = io.NewSectionReader(s.file, s.end, file.Size)
	s.end += file.Size
	return nil
}

// remove has nobody to tell of a failure, as the reply has been sent.
func (s *spool) remove() {
	_ = s.file.Close()
	_ = os.Remove(s.file.Name())
}
