package trial

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"

	"genruntime/encode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/sample"
	"genruntime/schema"
	"genruntime/value"
	"genruntime/xmlbody"
)

// secret is sent for every scheme, and as both parts of a login.
const secret = "sample"

// A draft is a request that is still to be written.
type draft struct {
	sample.Request
	isAnonymous bool
}

// request writes a draft as a client would.
func (t *trial) request(ctx context.Context, d draft) (*http.Request, error) {
	head, err := encode.NewHead(t.op, func(p *plan.Parameter) value.Value {
		if d.isAnonymous && t.carriesCredential(p) {
			return value.Value{}
		}
		return d.Parameters[slices.Index(t.op.Parameters, p)]
	})
	if err != nil {
		return nil, err
	}
	body, contentType, err := t.write(d.Body)
	if err != nil {
		return nil, err
	}
	r, err := http.NewRequestWithContext(ctx, t.op.Method, "http://example.com"+t.prefix()+head.Target(), bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	r.RemoteAddr = "192.0.2.1:1234"
	maps.Copy(r.Header, head.Header)
	if contentType != "" {
		r.Header.Set("Content-Type", contentType)
	}
	if len(head.Cookies) > 0 {
		r.Header.Set("Cookie", strings.Join(head.Cookies, "; "))
	}
	if !d.isAnonymous {
		t.authenticate(r, d)
	}
	r.RequestURI = r.URL.RequestURI()
	return r, nil
}

// prefix is the path of the operation's own server, or else the one under which the handler has the API.
func (t *trial) prefix() string {
	if len(t.op.ServerPaths) > 0 {
		path := t.op.ServerPaths[0].Path
		for _, variable := range t.op.ServerPaths[0].Variables {
			path = strings.ReplaceAll(path, "{"+variable.Name+"}", variable.Default)
		}
		return path
	}
	if own, ok := t.handler.(interface{ Prefix() string }); ok {
		return strings.TrimSuffix(own.Prefix(), "/")
	}
	return t.api.BasePath
}

func (t *trial) write(body sample.Body) (written []byte, contentType string, err error) {
	content := body.Content
	switch {
	case content == nil || body.Bytes == nil && body.Value.IsAbsent():
		return nil, "", nil
	case body.Bytes != nil:
		return body.Bytes, body.ContentType, nil
	}
	switch content.As {
	case plan.KindMultipart, plan.KindStreamedMultipart:
		parts, err := encode.NewMultipart(content, body.Value)
		if err != nil {
			return nil, "", err
		}
		defer parts.Close()
		written, err = io.ReadAll(parts)
		return written, parts.ContentType, err
	case plan.KindLines, plan.KindEvents, plan.KindEventData:
		for _, item := range body.Value.Items() {
			if written, err = encode.AppendItem(written, content, item); err != nil {
				break
			}
		}
		return written, body.ContentType, err
	case plan.KindForm:
		return []byte(encode.Form(content, body.Value)), body.ContentType, nil
	case plan.KindText:
		written = []byte(encode.Text(body.Value))
	case plan.KindXML:
		written = xmlbody.Write(xmlbody.NewLayout(t.api.Graph), cmp.Or(content.Schema, schema.Any), body.Value)
	default:
		written = value.Append(nil, body.Value)
	}
	written, contentType = media.Encode(written, body.ContentType)
	return written, contentType, nil
}

// authenticate adds the credentials of the first entry of the security list that can be met.
func (t *trial) authenticate(r *http.Request, d draft) {
	isUndeclared := func(demand plan.Demand) bool { return t.api.Schemes[demand.Scheme].Type == "" }
	i := slices.IndexFunc(t.op.Security, func(entry []plan.Demand) bool {
		return len(entry) > 0 && !slices.ContainsFunc(entry, isUndeclared)
	})
	if i < 0 {
		return
	}
	for _, demand := range t.op.Security[i] {
		switch scheme := t.api.Schemes[demand.Scheme]; {
		case scheme.Type == "mutualTLS":
			// A server with a mock asks for no certificate.
		case scheme.Type == "apiKey":
			t.addKey(r, d, scheme)
		case scheme.Scheme == "basic":
			r.SetBasicAuth(secret, secret)
		default:
			word := cmp.Or(scheme.Scheme, "bearer")
			r.Header.Set("Authorization", strings.ToUpper(word[:1])+word[1:]+" "+secret)
		}
	}
}

func (t *trial) addKey(r *http.Request, d draft, scheme plan.Scheme) {
	// A key that is a parameter too has been sent as that, with a value that fits its schema.
	for i, p := range t.op.Parameters {
		if p.In == scheme.In && strings.EqualFold(p.Name, scheme.Name) && !d.Parameters[i].IsAbsent() {
			return
		}
	}
	switch scheme.In {
	case plan.InHeader:
		r.Header.Set(scheme.Name, cmp.Or(r.Header.Get(scheme.Name), secret))
	case plan.InQuery:
		r.URL.RawQuery = strings.TrimPrefix(r.URL.RawQuery+"&"+encode.Component(scheme.Name)+"="+secret, "&")
	case plan.InCookie:
		r.Header.Set("Cookie", strings.TrimPrefix(r.Header.Get("Cookie")+"; "+encode.CookieName(scheme.Name)+"="+secret, "; "))
	}
}

// carriesCredential is for the descriptions that list a credential among the parameters too.
func (t *trial) carriesCredential(p *plan.Parameter) bool {
	for _, scheme := range t.api.Schemes {
		if p.In != plan.InPath && strings.EqualFold(p.Name, cmp.Or(scheme.Name, "Authorization")) {
			return true
		}
	}
	return false
}

// needsCredential reports whether a request with none must get a 401.
func (t *trial) needsCredential() bool {
	isSent := func(demand plan.Demand) bool { return t.api.Schemes[demand.Scheme].Type != "mutualTLS" }
	isOpen := func(entry []plan.Demand) bool { return !slices.ContainsFunc(entry, isSent) }
	return len(t.op.Security) > 0 && !slices.ContainsFunc(t.op.Security, isOpen)
}

// spoil gives a draft one fault, a JSON body or a parameter that fails its schema, if it can have one.
func (t *trial) spoil(d *draft) bool {
	refuses := func(s *schema.Schema, v value.Value) bool {
		return s != nil && !t.samples.Requests.Validator.Fits(s, v)
	}
	if t.op.Body != nil && t.op.Method != http.MethodGet && t.op.Method != http.MethodHead {
		for _, content := range t.op.Body.Content {
			if content.As != plan.KindJSON || strings.Contains(content.MediaType, "*") {
				continue
			}
			d.Body = sample.Body{Content: content, ContentType: content.MediaType, Bytes: []byte("{")}
			wrong := []value.Value{value.Object(), value.Array(), value.String("text"), value.Int(0)}
			if i := slices.IndexFunc(wrong, func(v value.Value) bool { return refuses(content.Schema, v) }); i >= 0 {
				d.Body.Bytes = value.Append(nil, wrong[i])
			}
			return true
		}
	}
	wrong := value.String("~wrong~")
	for i, p := range t.op.Parameters {
		isScalar := d.Parameters[i].Text() != ""
		if isScalar && p.As == "" && p.In != plan.InQuerystring && !t.carriesCredential(p) && refuses(p.Schema, wrong) {
			d.Parameters[i] = wrong
			return true
		}
	}
	return false
}
