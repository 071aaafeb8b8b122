// All that a child can say to the privileged process. Each message is checked as if its sender had been taken over.
// The web process may send any of them. The public process gets no state, and so can neither look nor commit.
import * as v from "valibot";
import type { Phrase } from "../model/phrases.ts";
import { forbidden, messageOf, quote, Refusal, type RefusalKind, withoutKeys } from "../model/refusal.ts";
import { Remark } from "../model/remarks.ts";
import { conforming, wholeNumber } from "../model/schemas.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Done, Told } from "../store/store.ts";
import { type Answer, OUTDATED } from "./answers.ts";
import { Asker, Question } from "./asker.ts";
import type { Channel } from "./channel.ts";
import { Feed } from "./feed.ts";
import type { JobDefinition } from "./job.ts";
import { receivedEdits, SentEdit } from "./sent_edits.ts";
import { valueOrRefusal } from "./values.ts";

const Id = wholeNumber(0, Number.MAX_SAFE_INTEGER);

/** It goes into the log, where it must neither forge a line nor steer a terminal. */
const Line = v.pipe(
  v.string(),
  v.transform((text) => withoutKeys(text).replace(/\p{Cc}+/gu, " ").slice(0, 4000)),
);

const SentPhrase = v.object({
  text: v.string(),
  values: v.optional(v.record(v.string(), v.union([v.string(), v.number(), v.object({ time: v.string() })]))),
}) as v.GenericSchema<unknown, Phrase>;

const SentNotice = v.union([
  Line,
  v.pipe(
    v.object({ line: Line, onPage: v.array(SentPhrase) }),
    v.transform(({ line, onPage }) => new Remark(line, onPage)),
  ),
]);

const Message = v.variant("type", [
  /** Asks for the differences in the state, if the files have changed. */
  v.object({ type: v.literal("look"), id: Id }),
  /** Asks for a change of wg0.conf, which was planned on the state with this version. */
  v.object({
    type: v.literal("commit"),
    id: Id,
    version: Id,
    actor: Asker,
    edits: v.array(SentEdit),
    /** For the log: what was done, and whom it concerns. */
    told: v.array(v.tuple([SentNotice, v.optional(v.string())])),
    consequences: v.array(v.union([v.string(), SentPhrase])),
    urgent: v.optional(v.boolean()),
  }),
  /** Asks for one of the jobs in docs/jobs.md. */
  v.object({ type: v.literal("job"), id: Id, title: v.string(), args: v.array(v.unknown()) }),
  /** Asks for the next piece of what a job gives as a stream, or ends that job. */
  v.object({ type: v.picklist(["pull", "cancel"]), id: Id, stream: Id }),
  /** Says that the child serves, or why it cannot. */
  v.object({ type: v.literal("started"), id: Id, problem: v.optional(Line) }),
  /** Says that one of the child's chores fails, or works again. */
  v.object({ type: v.literal("report"), id: Id, subject: Line, problem: v.optional(Line) }),
  v.object({ type: v.literal("log"), id: Id, line: Line }),
]);

type Message = v.InferOutput<typeof Message>;

class Outdated extends Error {}

const [MOST_AT_ONCE, MOST_SUBJECTS] = [10_000, 100];

/** A refusal of these kinds may name the server's files, which are none of a stranger's business. */
const OWN_TROUBLE: readonly RefusalKind[] = ["broken-file", "unavailable"];

/** A page shows a log entry's words. Its device and its member, with all their devices, would only add weight. */
function withoutDoers(result: unknown): unknown {
  const { logEntries } = Object(result) as Partial<Done<unknown>>;
  return logEntries
    ? { ...result!, logEntries: logEntries.map(({ text, onPage, source }) => ({ text, onPage, source })) }
    : result;
}

/** One child's connection, as the privileged process answers it. */
export class Conversation {
  readonly #feed?: Feed;
  readonly #streams = new Map<number, ReadableStreamDefaultReader>();
  readonly #subjects = new Set<string>();
  #underWay = 0;

  /** Who is asking follows from the socket, and from nothing that they say. */
  constructor(
    readonly store: FileStore,
    readonly child: JobDefinition["askedBy"],
    readonly jobs: readonly JobDefinition[],
    readonly channel: Channel,
    readonly onStarted: (problem: string | undefined) => void,
  ) {
    if (child === "web") this.#feed = new Feed(store);
  }

  async #carryOut(message: Message): Promise<unknown> {
    const { store } = this;
    switch (message.type) {
      case "look":
        return void this.#requireFeed();
      case "commit":
        return await this.#commit(message);
      case "job": {
        const job = this.jobs.find(({ title, askedBy }) => title === message.title && askedBy === this.child);
        if (!job) throw forbidden(`The ${this.child} process has no job ${quote(message.title)}.`);
        return await job.run(
          store,
          ...conforming(v.tuple([...job.takes]), message.args, `The job "${job.title}"`),
        );
      }
      case "pull":
        return await this.#pull(message.stream);
      case "cancel":
        return await this.#streams.get(message.stream)?.cancel().finally(() =>
          this.#streams.delete(message.stream)
        );
      case "started":
        return this.onStarted(message.problem);
      case "report":
        this.#requireFeed();
        if (this.#subjects.size > MOST_SUBJECTS) throw forbidden("It reports on too many subjects.");
        this.#subjects.add(message.subject);
        return store.reportForChild(message.subject, message.problem);
      case "log":
        return store.log(`${this.child} process: ${message.line}`);
    }
  }

  #requireFeed(): Feed {
    if (this.#feed) return this.#feed;
    throw forbidden(`The ${this.child} process is shown no state.`);
  }

  #commit(
    { version, actor, edits, told, consequences, urgent }: Message & { type: "commit" },
  ): Promise<unknown> {
    const feed = this.#requireFeed();
    return this.store.commit(actor, async (snapshot) => {
      if (!feed.isAt(version, snapshot)) throw new Outdated();
      const received = { edits: await receivedEdits(snapshot, edits), told: told as Told[] };
      return { ...received, result: undefined, notices: [], consequences: [...consequences], urgent };
    }).catch((error) => error instanceof Outdated ? OUTDATED : Promise.reject(error));
  }

  async #pull(stream: number): Promise<unknown> {
    const piece = await this.#streams.get(stream)?.read().catch((error) => {
      this.#streams.delete(stream);
      throw error;
    });
    if (piece?.done) this.#streams.delete(stream);
    return piece?.value;
  }

  #answerToFailure(id: number, error: unknown): Answer {
    if (error instanceof Question) return { id, question: error.consequences };
    const isShown = error instanceof Refusal && (this.child === "web" || !OWN_TROUBLE.includes(error.kind));
    if (isShown) return { id, refusal: error };
    const cause = error instanceof Refusal ? error.message : (error as Error).stack ?? String(error);
    this.store.log(`internal error, in work for the ${this.child} process: ${withoutKeys(cause)}`);
    return { id, isFault: true };
  }

  async #answer(message: Message): Promise<void> {
    const { id } = message;
    try {
      const result = await this.#carryOut(message);
      // So whoever has made a change sees it in their very next request.
      this.#sendNews();
      if (result instanceof ReadableStream) this.#streams.set(id, result.getReader());
      this.#send(
        result instanceof ReadableStream ? { id, isStream: true } : { id, result: withoutDoers(result) },
      );
    } catch (error) {
      this.#send(this.#answerToFailure(id, error));
    }
  }

  #send(answer: Answer): void {
    this.channel.send(answer);
  }

  #sendNews(always = false): void {
    const news = this.#feed?.news(always);
    if (news) this.#send({ news });
  }

  #take(said: unknown): void {
    const id = conforming(v.object({ id: Id }), said, "A message").id;
    if (this.#underWay + this.#streams.size > MOST_AT_ONCE || this.#streams.has(id)) {
      throw new Error("It asks for too much at once");
    }
    const message = valueOrRefusal(() => conforming(Message, said, "A message"));
    if (message instanceof Refusal) return this.#send({ id, refusal: message });
    this.#underWay++;
    this.#answer(message).finally(() => this.#underWay--);
  }

  /** Answers until the child is gone. One that talks nonsense is cut off. */
  async hold(): Promise<void> {
    using channel = this.channel;
    const stopListening = this.store.onChange(() => valueOrRefusal(() => this.#sendNews(true)));
    await channel.receive((said) => this.#take(said)).catch((error) =>
      this.store.log(`the ${this.child} process was cut off: ${quote(messageOf(error))}`)
    );
    stopListening();
    for (const stream of this.#streams.values()) stream.cancel().catch(() => {});
    for (const subject of this.#subjects) this.store.reportForChild(subject, undefined);
  }
}
