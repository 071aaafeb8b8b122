# An app that answers with all that it was sent, as JSON. The query says which status and headers to answer with.
import hashlib, http.server, json, ssl, sys, urllib.parse


class App(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def read_body(self):
        if "chunked" not in self.headers.get("transfer-encoding", ""):
            return self.rfile.read(int(self.headers.get("content-length", 0)))
        body = b""
        while size := int(self.rfile.readline(), 16):
            body += self.rfile.read(size + 2)[:-2]
        self.rfile.readline()
        return body

    def answer(self):
        query = urllib.parse.parse_qs(urllib.parse.urlsplit(self.path).query)
        body = json.dumps({
            "method": self.command,
            "path": self.path,
            "headers": [[name.lower(), value] for name, value in self.headers.items()],
            "body": hashlib.sha256(self.read_body()).hexdigest(),
        }).encode() + b"\n"
        self.send_response(int(query.get("status", [200])[0]))
        for header in query.get("header", []):
            self.send_header(*header.split(":", 1))
        for number in range(int(query.get("cookies", [0])[0])):
            self.send_header("Set-Cookie", f"part{number}=" + "x" * 3000)
        self.send_header("Content-Length", len(body))
        self.end_headers()
        self.wfile.write(body)

    def __getattr__(self, name):
        if name.startswith("do_"):
            return self.answer
        raise AttributeError(name)


server = http.server.ThreadingHTTPServer(("", int(sys.argv[1])), App)
if len(sys.argv) > 2:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    context.load_cert_chain(sys.argv[2])
    server.socket = context.wrap_socket(server.socket, server_side=True, do_handshake_on_connect=False)
server.serve_forever()
