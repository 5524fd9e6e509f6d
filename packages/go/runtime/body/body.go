// Package body reads the body of a request by its operation: it chooses the media type, undoes
// compression, counts bytes as they come, and gives a checked value or a stream.
package body

import (
	"cmp"
	"io"
	"iter"
	"net/http"
	"slices"
	"strings"
	"sync"

	"genruntime/decode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
	"genruntime/xmlbody"
)

// Options set up a [Reader].
type Options struct {
	// Decompressors add content codings to gzip and deflate. A reader that they give is closed, if it can be.
	Decompressors map[string]func(io.Reader) (io.Reader, error)
	// TempDir takes the uploads that are too large for memory. The default is [os.TempDir].
	TempDir string
	// Layout lets the operations of an API share what is learnt of its XML.
	Layout *xmlbody.Layout
}

// A Body is what a request carries. Its streams can be read once, and fail with a [*problem.Error].
type Body struct {
	// Index is that of its media type among the operation's contents, or -1 if there is no body.
	Index int
	// ContentType is as it was sent.
	ContentType string
	// Value is the whole of a body that is no stream, or the fields before a streamed form's files.
	Value value.Value
	// Stream gives raw bytes.
	Stream io.Reader
	// Items gives lines or events, and checks each as it is taken.
	Items iter.Seq2[value.Value, error]
	// Files gives the files of a streamed form. Each can be read until the next is taken.
	Files iter.Seq2[*value.File, error]

	held *resources
}

// Cleanup removes the temporary file of an upload, and closes decompressors. Call it after the reply.
func (b Body) Cleanup() {
	b.held.release()
}

// Streams reports whether an operation may get a body that its handler has to read.
func Streams(op *plan.Operation) bool {
	return op.Body != nil && slices.ContainsFunc(op.Body.Content, func(content *plan.Content) bool {
		return content.As == plan.KindBinary || content.As == plan.KindStreamedMultipart || content.IsItemStream()
	})
}

// A Reader reads the bodies of one operation. It is safe for concurrent use.
type Reader struct {
	options    Options
	limits     *problem.Limits
	isRequired bool
	// keepsCoding is set if the operation asks for the Content-Encoding, and so has its own use for it.
	keepsCoding bool
	contents    []*plan.Content
	mediaTypes  []string
	choice      *media.Choice
	formats     []func() format
}

// A format reads one kind of body. For one that is absent, it gives nothing.
type format func(source) (Body, error)

// A setup is what each format is made from.
type setup struct {
	*decode.Converter
	content    *plan.Content
	schema     *schema.Schema
	isRequired bool
	// accept refuses an invalid value, and shapes a valid one for the handler.
	accept func(v value.Value, pointer string) (value.Value, error)
}

// NewReader makes the Reader of an operation. It prepares each media type when that first comes.
func NewReader(op *plan.Operation, inspector *decode.Inspector, options Options) *Reader {
	r := &Reader{options: options, limits: &inspector.Limits}
	if op.Body != nil {
		r.isRequired, r.contents = op.Body.Required, op.Body.Content
	}
	r.keepsCoding = slices.ContainsFunc(op.Parameters, func(p *plan.Parameter) bool {
		return p.In == plan.InHeader && strings.EqualFold(p.Name, "Content-Encoding")
	})
	for _, content := range r.contents {
		r.mediaTypes = append(r.mediaTypes, content.MediaType)
		r.formats = append(r.formats, sync.OnceValue(func() format {
			// In a patch, a default would overwrite a stored value that the client meant to leave alone.
			isPatch := op.Method == http.MethodPatch || media.Essence(content.MediaType) == "application/merge-patch+json"
			s := cmp.Or(content.Schema, schema.Any)
			return r.formatOf(&setup{inspector.Converter, content, s, r.isRequired, inspector.BodyChecker(s, !isPatch)})
		}))
	}
	r.choice = media.NewChoice(r.mediaTypes)
	return r
}

func (r *Reader) formatOf(s *setup) format {
	switch s.content.As {
	case plan.KindText:
		return s.whole(s.text)
	case plan.KindForm:
		return s.whole(s.urlEncoded())
	case plan.KindXML:
		return s.whole(s.xml(r.options.Layout))
	case plan.KindBinary:
		return s.binary
	case plan.KindLines:
		return s.lines
	case plan.KindEvents, plan.KindEventData:
		return s.events
	case plan.KindMultipart:
		return s.multipart(r.options.TempDir)
	case plan.KindStreamedMultipart:
		return newStreamedForm(s).read
	}
	return s.whole(s.json)
}

// Read reads and checks a request's body, or as much of a stream as comes before the handler's part.
// Its error is a [*problem.Error], unless a temporary file has failed, and leaves nothing to clean up.
func (r *Reader) Read(request *http.Request) (Body, error) {
	none := Body{Index: -1}
	from := source{reader: request.Body, length: request.ContentLength, limits: r.limits}
	if request.Body == nil {
		from.reader, from.length = http.NoBody, 0
	}
	if sent := request.Header["Content-Type"]; len(sent) > 0 {
		from.contentType = sent[0]
	}
	if len(r.contents) == 0 || from.length == 0 && (!r.isRequired || from.contentType == "") {
		return none, r.absence()
	}
	from.contentType = cmp.Or(from.contentType, "application/octet-stream")
	index := r.choice.Choose(from.contentType)
	if index < 0 {
		return none, problem.New(http.StatusUnsupportedMediaType, "The body must be sent as "+strings.Join(r.mediaTypes, " or ")+".")
	}
	kind, codings := r.contents[index].As, request.Header["Content-Encoding"]
	if codings != nil && (kind != plan.KindBinary || !r.keepsCoding) {
		var err error
		if from.codings, err = codingsOf(codings, r.options.Decompressors); err != nil {
			return none, err
		}
	}
	if from.codings != nil || kind == plan.KindMultipart {
		from.held = new(resources)
	}
	// Deferred, since an app's decompressor may panic.
	defer func() { from.held.release() }()

	body, err := r.formats[index]()(from)
	if err != nil {
		return none, decode.AsBodyError(err, "")
	}
	if body.Value.IsAbsent() && body.Stream == nil && body.Items == nil {
		return none, r.absence()
	}
	body.Index, body.ContentType = index, from.contentType
	body.held, from.held = from.held, nil
	return body, nil
}

// absence gives the error, if any, of a request without a body.
func (r *Reader) absence() error {
	if r.isRequired {
		return invalid("", "is required")
	}
	return nil
}

func invalid(pointer, message string) error {
	return problem.Invalid(problem.Issue{In: "body", Pointer: pointer, Message: message})
}
