package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"socle/algebra"
	"socle/protocol"
)

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      bool              `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

func (k *kernel) execute(ctx context.Context, msg *protocol.Message, r executeRequest) object {
	publish := func(msgType string, content object) { k.server.Publish(msg, msgType, content) }
	if r.Silent {
		publish, r.StoreHistory = func(string, object) {}, false
	}
	// The session does not number a blank cell, and its o3 must be the front end's [3].
	if r.StoreHistory = r.StoreHistory && strings.TrimSpace(r.Code) != ""; r.StoreHistory {
		k.count++
	}
	publish("execute_input", object{"code": r.Code, "execution_count": k.count})
	result, err := k.evaluate(ctx, msg, r, publish)
	if r.StoreHistory {
		k.history.add(r.Code, result)
	}
	if err != nil {
		publish("error", describe(err))
		if r.StopOnError && !r.Silent {
			k.inbox.abortWaiting()
		}
		reply := failure(err)
		reply["execution_count"] = k.count
		return reply
	}
	if result != nil {
		content := bundle(*result)
		content["execution_count"] = k.count
		publish("execute_result", content)
	}
	return object{"execution_count": k.count, "payload": []any{}, "user_expressions": k.userExpressions(ctx, msg, r)}
}

func (k *kernel) evaluate(ctx context.Context, msg *protocol.Message, r executeRequest, publish publisher) (*algebra.Display, error) {
	c := &console{output: &output{publish: publish}, kernel: k, request: msg, interactive: r.AllowStdin}
	defer c.flushAll()
	// A client that takes no input saves the cell's outputs, where the emptied progress line would remain.
	if r.AllowStdin {
		c.progress = startProgress(c.output, k.session.Progress)
		defer c.progress.stop()
	}
	if !r.StoreHistory {
		return k.session.EvaluateAside(ctx, r.Code, c)
	}
	return k.session.Evaluate(ctx, r.Code, c)
}

func (k *kernel) userExpressions(ctx context.Context, msg *protocol.Message, r executeRequest) object {
	values := object{}
	for _, name := range slices.Sorted(maps.Keys(r.UserExpressions)) {
		result, err := k.evaluate(ctx, msg, executeRequest{Code: r.UserExpressions[name]}, func(string, object) {})
		if err != nil {
			values[name] = failure(err)
			continue
		}
		if result == nil {
			result = &algebra.Display{}
		}
		value := bundle(*result)
		value["status"] = "ok"
		values[name] = value
	}
	return values
}

// bundle returns the content of a message that shows d.
func bundle(d algebra.Display) object {
	data := object{"text/plain": d.Text}
	for mime, text := range map[string]string{"text/html": d.HTML, "text/latex": d.LaTeX, "text/markdown": d.Markdown} {
		if text != "" {
			data[mime] = text
		}
	}
	return object{"data": data, "metadata": object{}}
}

// describe returns the content of an error message. Front ends show only its traceback.
func describe(err error) object {
	const red, plain = "\x1b[1;31m", "\x1b[0m"
	cause := &algebra.Error{Name: "Error", Message: err.Error()}
	errors.As(err, &cause)
	traceback := slices.Clone(cause.Traceback)
	if len(traceback) == 0 {
		traceback = []string{cause.Message}
	}
	for i, line := range traceback {
		if i == 0 || strings.HasSuffix(line, "^") && strings.Trim(line, " \t|^") == "" {
			traceback[i] = red + line + plain
		}
	}
	return object{"ename": cause.Name, "evalue": cause.Message, "traceback": traceback}
}

// failure returns the content of a reply to a request that failed.
func failure(err error) object {
	reply := describe(err)
	reply["status"] = "error"
	return reply
}

// A console is the algebra.Console of one cell.
type console struct {
	*output
	kernel      *kernel
	request     *protocol.Message
	interactive bool
	progress    *progress // nil unless interactive
}

func (c *console) Stdout() io.Writer { return stream{c.output, "stdout"} }
func (c *console) Stderr() io.Writer { return stream{c.output, "stderr"} }

func (c *console) Read(ctx context.Context, prompt string) (string, error) {
	if !c.interactive {
		return "", errors.New("this client does not take input")
	}
	c.progress.pause(true)
	defer c.progress.pause(false)
	c.flushAll()
	for len(c.kernel.answers) > 0 {
		<-c.kernel.answers
	}
	id, err := c.kernel.server.RequestInput(ctx, c.request, object{"prompt": prompt, "password": false})
	if err != nil {
		return "", err
	}
	for {
		select {
		case <-ctx.Done():
			return "", context.Cause(ctx)
		case msg := <-c.kernel.answers:
			var answer struct {
				Value string `json:"value"`
			}
			// Some clients name no parent; an answer to another question is stale.
			if msg.Type == "input_reply" && (msg.ParentID == id || msg.ParentID == "") && json.Unmarshal(msg.Content, &answer) == nil {
				return answer.Value, nil
			}
		}
	}
}
