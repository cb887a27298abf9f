SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA pgboss;
CREATE TYPE pgboss.job_state AS ENUM (
    'created',
    'retry',
    'active',
    'completed',
    'cancelled',
    'failed'
);
CREATE FUNCTION pgboss.create_queue(queue_name text, options json) RETURNS void
    LANGUAGE plpgsql
    AS $_$
    DECLARE
      table_name varchar := 'j' || encode(sha224(queue_name::bytea), 'hex');
      queue_created_on timestamptz;
    BEGIN
      WITH q as (
      INSERT INTO pgboss.queue (
        name,
        policy,
        retry_limit,
        retry_delay,
        retry_backoff,
        expire_seconds,
        retention_minutes,
        dead_letter,
        partition_name
      )
      VALUES (
        queue_name,
        options->>'policy',
        (options->>'retryLimit')::int,
        (options->>'retryDelay')::int,
        (options->>'retryBackoff')::bool,
        (options->>'expireInSeconds')::int,
        (options->>'retentionMinutes')::int,
        options->>'deadLetter',
        table_name
      )
      ON CONFLICT DO NOTHING
      RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;
      IF queue_created_on IS NULL THEN
        RETURN;
      END IF;
      EXECUTE format('CREATE TABLE pgboss.%I (LIKE pgboss.job INCLUDING DEFAULTS)', table_name);
      EXECUTE format('ALTER TABLE pgboss.%1$I ADD PRIMARY KEY (name, id)', table_name);
      EXECUTE format('ALTER TABLE pgboss.%1$I ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES pgboss.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('ALTER TABLE pgboss.%1$I ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES pgboss.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i1 ON pgboss.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''created'' AND policy = ''short''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i2 ON pgboss.%1$I (name, COALESCE(singleton_key, '''')) WHERE state = ''active'' AND policy = ''singleton''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i3 ON pgboss.%1$I (name, state, COALESCE(singleton_key, '''')) WHERE state <= ''active'' AND policy = ''stately''', table_name);
      EXECUTE format('CREATE UNIQUE INDEX %1$s_i4 ON pgboss.%1$I (name, singleton_on, COALESCE(singleton_key, '''')) WHERE state <> ''cancelled'' AND singleton_on IS NOT NULL', table_name);
      EXECUTE format('CREATE INDEX %1$s_i5 ON pgboss.%1$I (name, start_after) INCLUDE (priority, created_on, id) WHERE state < ''active''', table_name);
      EXECUTE format('ALTER TABLE pgboss.%I ADD CONSTRAINT cjc CHECK (name=%L)', table_name, queue_name);
      EXECUTE format('ALTER TABLE pgboss.job ATTACH PARTITION pgboss.%I FOR VALUES IN (%L)', table_name, queue_name);
    END;
    $_$;
CREATE FUNCTION pgboss.delete_queue(queue_name text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    DECLARE
      table_name varchar;
    BEGIN
      WITH deleted as (
        DELETE FROM pgboss.queue
        WHERE name = queue_name
        RETURNING partition_name
      )
      SELECT partition_name from deleted INTO table_name;
      EXECUTE format('DROP TABLE IF EXISTS pgboss.%I', table_name);
    END;
    $$;
CREATE FUNCTION public.agent_search_tokens(text) RETURNS tsvector
    LANGUAGE sql IMMUTABLE COST 10000
    AS $_$
    select array_to_tsvector(coalesce(array_agg(form), '{}'))
    from string_to_table(replace($1, '|', '') || replace(rtrim(split_part($1, '|', 1)), ' ', ' _') || replace(rtrim(split_part($1, '|', 3)), ' ', ' @')
    || ' ' || replace(split_part($1, '|', 1), ' ', '='), ' ') token,
      unnest(array[left(token, 200), left(token, 1) || '*', left(token, 2) || '*', left(token, 3) || '*']) form
    where token <> '' $_$;
CREATE FUNCTION public.index_agent() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ begin
    insert into agent_search values (new.id, new.search_text)
      on conflict (agent_id) do update set search_text = excluded.search_text;
    insert into agent_search_words select word from string_to_table(new.search_text, ' ') word
      where length(word) between 3 and 40 order by word on conflict do nothing;
    return null;
  end $$;
CREATE FUNCTION public.refuse_rewriting() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    begin raise exception 'History is append-only'; end $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE pgboss.archive (
    id uuid NOT NULL,
    name text NOT NULL,
    priority integer NOT NULL,
    data jsonb,
    state pgboss.job_state NOT NULL,
    retry_limit integer NOT NULL,
    retry_count integer NOT NULL,
    retry_delay integer NOT NULL,
    retry_backoff boolean NOT NULL,
    start_after timestamp with time zone NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval NOT NULL,
    created_on timestamp with time zone NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    archived_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.job (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state pgboss.job_state DEFAULT 'created'::pgboss.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text
)
PARTITION BY LIST (name);
CREATE TABLE pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state pgboss.job_state DEFAULT 'created'::pgboss.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    singleton_key text,
    singleton_on timestamp without time zone,
    expire_in interval DEFAULT '00:15:00'::interval NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '14 days'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    CONSTRAINT cjc CHECK ((name = 'agentwright'::text))
);
CREATE TABLE pgboss.queue (
    name text NOT NULL,
    policy text,
    retry_limit integer,
    retry_delay integer,
    retry_backoff boolean,
    expire_seconds integer,
    retention_minutes integer,
    dead_letter text,
    partition_name text,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.schedule (
    name text NOT NULL,
    cron text NOT NULL,
    timezone text,
    data jsonb,
    options jsonb,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.subscription (
    event text NOT NULL,
    name text NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.version (
    version integer NOT NULL,
    maintained_on timestamp with time zone,
    cron_on timestamp with time zone,
    monitored_on timestamp with time zone
);
CREATE TABLE public.agent_search (
    agent_id text NOT NULL,
    search_text text NOT NULL
);
CREATE TABLE public.agent_search_words (
    word text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.agents (
    id text NOT NULL,
    tenant_id text NOT NULL,
    owner_id text NOT NULL,
    owner_name text NOT NULL,
    revision integer NOT NULL,
    status text NOT NULL,
    name text NOT NULL,
    description text NOT NULL,
    target text NOT NULL,
    search_text text NOT NULL,
    listed_at bigint,
    live_revision integer,
    live_status text,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE public.approvers (
    request_id text NOT NULL,
    person_id text NOT NULL,
    delivery text NOT NULL,
    person_name text,
    via text DEFAULT 'list'::text NOT NULL,
    delegator_name text,
    state text DEFAULT 'asked'::text NOT NULL,
    comment text,
    channel_user_id text
);
CREATE TABLE public.build_reports (
    build_id text NOT NULL,
    report_json text NOT NULL
);
CREATE TABLE public.builds (
    id text NOT NULL,
    tenant_id text NOT NULL,
    agent_id text NOT NULL,
    number integer NOT NULL,
    revision integer NOT NULL,
    request_id text NOT NULL,
    state text NOT NULL,
    progress_json text NOT NULL,
    created_at bigint NOT NULL,
    finished_at bigint
);
CREATE TABLE public.cards (
    conversation_id text NOT NULL,
    activity_id text NOT NULL,
    subject text NOT NULL,
    role text NOT NULL,
    person_id text NOT NULL,
    address_json text NOT NULL
);
CREATE TABLE public.chats (
    tenant_id text NOT NULL,
    person_id text NOT NULL,
    address_json text NOT NULL
);
CREATE TABLE public.co_owners (
    agent_id text NOT NULL,
    person_id text NOT NULL,
    person_name text NOT NULL
);
CREATE TABLE public.deployments (
    agent_id text NOT NULL,
    place text NOT NULL,
    name text NOT NULL,
    state_json text NOT NULL
);
CREATE TABLE public.events (
    id text NOT NULL,
    agent_id text NOT NULL,
    kind text NOT NULL,
    revision integer,
    subject_id text,
    actor_id text,
    actor_name text,
    detail text,
    created_at bigint NOT NULL
);
CREATE TABLE public.files (
    id text NOT NULL,
    tenant_id text NOT NULL,
    agent_id text NOT NULL,
    build_id text,
    name text NOT NULL,
    size bigint NOT NULL,
    sha256 text NOT NULL,
    created_at bigint NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.fix_rounds (
    agent_id text NOT NULL,
    revision integer NOT NULL,
    run_id text NOT NULL,
    round integer NOT NULL,
    rate_before integer NOT NULL,
    fixes_json text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.handled_activities (
    conversation_id text NOT NULL,
    activity_id text NOT NULL,
    handled_at bigint NOT NULL
);
CREATE TABLE public.keyed_requests (
    caller text NOT NULL,
    key text NOT NULL,
    fingerprint text NOT NULL,
    work_id text NOT NULL,
    held_until bigint NOT NULL,
    answer_json text,
    created_at bigint NOT NULL
);
CREATE TABLE public.kysely_migration (
    name character varying(255) NOT NULL,
    "timestamp" character varying(255) NOT NULL
);
CREATE TABLE public.kysely_migration_lock (
    id character varying(255) NOT NULL,
    is_locked integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.learnings (
    id text NOT NULL,
    tenant_id text NOT NULL,
    lesson_json text NOT NULL,
    count integer NOT NULL,
    contradicts_json text NOT NULL,
    author_id text NOT NULL,
    author_name text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.lessons (
    id text NOT NULL,
    agent_id text NOT NULL,
    kind text NOT NULL,
    scope text NOT NULL,
    about text NOT NULL,
    revision integer NOT NULL,
    state text NOT NULL,
    lesson_json text NOT NULL
);
CREATE TABLE public.proposals (
    id text NOT NULL,
    agent_id text NOT NULL,
    person_id text NOT NULL,
    revision integer NOT NULL,
    content_json text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.request_counts (
    caller text NOT NULL,
    count integer NOT NULL,
    ends_at bigint NOT NULL
);
CREATE TABLE public.requests (
    id text NOT NULL,
    tenant_id text NOT NULL,
    agent_id text NOT NULL,
    revision integer NOT NULL,
    requester_id text NOT NULL,
    requester_name text NOT NULL,
    state text NOT NULL,
    findings_json text NOT NULL,
    decider_id text,
    decider_name text,
    comment text,
    created_at bigint NOT NULL,
    closed_at bigint,
    destination_json text DEFAULT '{"kind":"package"}'::text NOT NULL,
    route text DEFAULT 'list'::text NOT NULL,
    second_reasons_json text DEFAULT '[]'::text NOT NULL,
    expires_at bigint,
    reminded_at bigint
);
CREATE TABLE public.revisions (
    agent_id text NOT NULL,
    number integer NOT NULL,
    brief_json text NOT NULL,
    author_id text NOT NULL,
    author_name text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.secrets (
    name text NOT NULL,
    value text NOT NULL
);
CREATE TABLE public.sessions (
    conversation_id text NOT NULL,
    person_id text NOT NULL,
    state_json text NOT NULL
);
CREATE TABLE public.test_results (
    run_id text NOT NULL,
    "position" integer NOT NULL,
    status text NOT NULL,
    result_json text NOT NULL
);
CREATE TABLE public.test_runs (
    id text NOT NULL,
    tenant_id text NOT NULL,
    agent_id text NOT NULL,
    number integer NOT NULL,
    revision integer NOT NULL,
    build_id text,
    source text NOT NULL,
    state text NOT NULL,
    total integer NOT NULL,
    created_at bigint NOT NULL
);
ALTER TABLE ONLY pgboss.job ATTACH PARTITION pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 FOR VALUES IN ('agentwright');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c81-776e-b7fd-fb34fb3bd119', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"behind 1\"", "correlationId": "first"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:19.735704+00', NULL, 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.735704+00', NULL, '2027-01-07 22:49:19.735704+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c84-754a-9503-a94dc32c3466', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"behind 2\"", "correlationId": "first"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:19.735704+00', NULL, 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.735704+00', NULL, '2027-01-07 22:49:19.735704+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c86-763b-85fb-aeeae339c86a', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"behind 3\"", "correlationId": "first"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:19.735704+00', NULL, 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.735704+00', NULL, '2027-01-07 22:49:19.735704+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c88-77dd-b1c7-a73aa3c8d2a2', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"behind 4\"", "correlationId": "first"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:19.735704+00', NULL, 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.735704+00', NULL, '2027-01-07 22:49:19.735704+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c89-77b7-89cf-7dd0fea234dd', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"behind 5\"", "correlationId": "first"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:19.735704+00', NULL, 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.735704+00', NULL, '2027-01-07 22:49:19.735704+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c92-739b-98bd-18ddb4c4ae80', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"a\\u0000b \\ud800 \\\\u0000 \\\"é\\\" 🙂\"", "correlationId": "second"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:19.759286+00', NULL, 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.759286+00', NULL, '2027-01-07 22:49:19.759286+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c9d-748a-a937-b3430a31c3a1', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"in a week\"", "correlationId": "third"}', 'created', 2, 0, 0, false, '2026-12-31 22:49:19.765163+00', NULL, 'flaky', NULL, '00:15:00', '2026-12-24 22:49:19.765163+00', NULL, '2027-01-14 22:49:19.765163+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c7b-7670-a64c-db6a4c6dac6c', 'agentwright', 0, '{"kind": "hold", "payloadJson": "\"active\"", "correlationId": "first"}', 'active', 2, 1, 0, false, '2026-12-24 22:49:19.735704+00', '2026-12-24 22:49:19.794311+00', 'busy', NULL, '00:15:00', '2026-12-24 22:49:19.735704+00', NULL, '2027-01-07 22:49:19.735704+00', '1217348710', NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9ca1-748c-b770-be05f5b26189', 'agentwright', 0, '{"kind": "refused", "payloadJson": "\"failed\"", "correlationId": "fourth"}', 'failed', 2, 1, 0, false, '2026-12-24 22:49:19.775976+00', '2026-12-24 22:49:19.802255+00', 'refused', NULL, '00:15:00', '2026-12-24 22:49:19.775976+00', NULL, '2027-01-07 22:49:19.775976+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9c99-7691-abf6-723984cebe6f', 'agentwright', 0, '{"kind": "flaky", "payloadJson": "\"retrying\"", "correlationId": "third"}', 'retry', 2, 2, 0, false, '2026-12-24 22:49:22.311988+00', '2026-12-24 22:49:20.309569+00', 'flaky', NULL, '00:15:00', '2026-12-24 22:49:19.765163+00', NULL, '2027-01-07 22:49:19.765163+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 VALUES ('01a2aa3e-9fec-76b4-905c-159c4af7357b', 'agentwright', 0, '{"kind": "note", "payloadJson": "\"delayed\"", "correlationId": "fifth"}', 'created', 2, 0, 0, false, '2026-12-24 22:49:21.617844+00', NULL, 'later', NULL, '00:15:00', '2026-12-24 22:49:20.617844+00', NULL, '2027-01-07 22:49:21.617844+00', NULL, NULL, 'singleton');
INSERT INTO pgboss.queue VALUES ('agentwright', 'singleton', NULL, NULL, NULL, NULL, NULL, NULL, 'j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477', '2026-12-24 22:49:19.711996+00', '2026-12-24 22:49:19.711996+00');
INSERT INTO pgboss.version VALUES (24, NULL, NULL, NULL);
INSERT INTO public.kysely_migration VALUES ('001-first-tables', '2026-12-24T22:49:19.601Z');
INSERT INTO public.kysely_migration VALUES ('002-deployments', '2026-12-24T22:49:19.613Z');
INSERT INTO public.kysely_migration VALUES ('003-testing', '2026-12-24T22:49:19.627Z');
INSERT INTO public.kysely_migration VALUES ('004-sharing', '2026-12-24T22:49:19.642Z');
INSERT INTO public.kysely_migration VALUES ('005-approvals', '2026-12-24T22:49:19.659Z');
INSERT INTO public.kysely_migration VALUES ('006-search', '2026-12-24T22:49:19.677Z');
INSERT INTO public.kysely_migration VALUES ('007-api', '2026-12-24T22:49:19.684Z');
INSERT INTO public.kysely_migration VALUES ('008-jobs', '2026-12-24T22:49:19.687Z');
INSERT INTO public.kysely_migration_lock VALUES ('migration_lock', 0);
ALTER TABLE ONLY pgboss.archive
    ADD CONSTRAINT archive_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY pgboss.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477
    ADD CONSTRAINT j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY pgboss.queue
    ADD CONSTRAINT queue_pkey PRIMARY KEY (name);
ALTER TABLE ONLY pgboss.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (name);
ALTER TABLE ONLY pgboss.subscription
    ADD CONSTRAINT subscription_pkey PRIMARY KEY (event, name);
ALTER TABLE ONLY pgboss.version
    ADD CONSTRAINT version_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.agent_search
    ADD CONSTRAINT agent_search_pkey PRIMARY KEY (agent_id);
ALTER TABLE ONLY public.agent_search_words
    ADD CONSTRAINT agent_search_words_pkey PRIMARY KEY (word);
ALTER TABLE ONLY public.agents
    ADD CONSTRAINT agents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.approvers
    ADD CONSTRAINT approvers_pkey PRIMARY KEY (request_id, person_id);
ALTER TABLE ONLY public.build_reports
    ADD CONSTRAINT build_reports_pkey PRIMARY KEY (build_id);
ALTER TABLE ONLY public.builds
    ADD CONSTRAINT builds_agent_id_number_key UNIQUE (agent_id, number);
ALTER TABLE ONLY public.builds
    ADD CONSTRAINT builds_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cards
    ADD CONSTRAINT cards_pkey PRIMARY KEY (conversation_id, activity_id);
ALTER TABLE ONLY public.chats
    ADD CONSTRAINT chats_pkey PRIMARY KEY (tenant_id, person_id);
ALTER TABLE ONLY public.co_owners
    ADD CONSTRAINT co_owners_pkey PRIMARY KEY (agent_id, person_id);
ALTER TABLE ONLY public.deployments
    ADD CONSTRAINT deployments_pkey PRIMARY KEY (agent_id, place);
ALTER TABLE ONLY public.deployments
    ADD CONSTRAINT deployments_place_name_key UNIQUE (place, name);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.fix_rounds
    ADD CONSTRAINT fix_rounds_pkey PRIMARY KEY (agent_id, revision);
ALTER TABLE ONLY public.handled_activities
    ADD CONSTRAINT handled_activities_pkey PRIMARY KEY (conversation_id, activity_id);
ALTER TABLE ONLY public.keyed_requests
    ADD CONSTRAINT keyed_requests_pkey PRIMARY KEY (caller, key);
ALTER TABLE ONLY public.kysely_migration_lock
    ADD CONSTRAINT kysely_migration_lock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.kysely_migration
    ADD CONSTRAINT kysely_migration_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.learnings
    ADD CONSTRAINT learnings_id_key UNIQUE (id);
ALTER TABLE ONLY public.learnings
    ADD CONSTRAINT learnings_pkey PRIMARY KEY (tenant_id, id);
ALTER TABLE ONLY public.lessons
    ADD CONSTRAINT lessons_id_key UNIQUE (id);
ALTER TABLE ONLY public.lessons
    ADD CONSTRAINT lessons_pkey PRIMARY KEY (agent_id, id);
ALTER TABLE ONLY public.proposals
    ADD CONSTRAINT proposals_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.request_counts
    ADD CONSTRAINT request_counts_pkey PRIMARY KEY (caller);
ALTER TABLE ONLY public.requests
    ADD CONSTRAINT requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (agent_id, number);
ALTER TABLE ONLY public.secrets
    ADD CONSTRAINT secrets_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (conversation_id, person_id);
ALTER TABLE ONLY public.test_results
    ADD CONSTRAINT test_results_pkey PRIMARY KEY (run_id, "position");
ALTER TABLE ONLY public.test_runs
    ADD CONSTRAINT test_runs_agent_id_number_key UNIQUE (agent_id, number);
ALTER TABLE ONLY public.test_runs
    ADD CONSTRAINT test_runs_pkey PRIMARY KEY (id);
CREATE INDEX archive_i1 ON pgboss.archive USING btree (archived_on);
CREATE UNIQUE INDEX j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_i1 ON pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::pgboss.job_state) AND (policy = 'short'::text));
CREATE UNIQUE INDEX j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_i2 ON pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::pgboss.job_state) AND (policy = 'singleton'::text));
CREATE UNIQUE INDEX j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_i3 ON pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::pgboss.job_state) AND (policy = 'stately'::text));
CREATE UNIQUE INDEX j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_i4 ON pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::pgboss.job_state) AND (singleton_on IS NOT NULL));
CREATE INDEX j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_i5 ON pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 USING btree (name, start_after) INCLUDE (priority, created_on, id) WHERE (state < 'active'::pgboss.job_state);
CREATE INDEX job_by_lane ON ONLY pgboss.job USING btree (singleton_key) WHERE (state < 'active'::pgboss.job_state);
CREATE INDEX j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b_singleton_key_idx ON pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477 USING btree (singleton_key) WHERE (state < 'active'::pgboss.job_state);
CREATE INDEX agent_search_by_token ON public.agent_search USING gin (public.agent_search_tokens(search_text)) WITH (gin_pending_list_limit='256');
CREATE INDEX agents_by_live_status ON public.agents USING btree (tenant_id, live_status, updated_at, id, target, listed_at, owner_id, status) WHERE (live_status IS NOT NULL);
CREATE INDEX agents_by_status ON public.agents USING btree (tenant_id, status, updated_at, id, target, listed_at, owner_id) WHERE (status <> 'draft'::text);
CREATE INDEX agents_newest ON public.agents USING btree (tenant_id, updated_at, id, target, listed_at, owner_id, status);
CREATE INDEX agents_of_owner ON public.agents USING btree (tenant_id, owner_id, id);
CREATE INDEX approvers_by_person ON public.approvers USING btree (person_id);
CREATE INDEX builds_newest ON public.builds USING btree (tenant_id, COALESCE(finished_at, created_at), id, agent_id, finished_at, created_at);
CREATE INDEX builds_newest_by_state ON public.builds USING btree (tenant_id, state, COALESCE(finished_at, created_at), id, agent_id, finished_at, created_at);
CREATE INDEX cards_by_subject ON public.cards USING btree (subject);
CREATE INDEX co_owners_by_person ON public.co_owners USING btree (person_id);
CREATE INDEX events_by_agent ON public.events USING btree (agent_id, created_at);
CREATE INDEX files_by_agent ON public.files USING btree (agent_id, build_id);
CREATE INDEX handled_activities_by_time ON public.handled_activities USING btree (handled_at);
CREATE INDEX keyed_requests_by_age ON public.keyed_requests USING btree (created_at);
CREATE UNIQUE INDEX one_pending_request ON public.requests USING btree (agent_id) WHERE (state = 'pending'::text);
CREATE INDEX requests_by_agent ON public.requests USING btree (agent_id, created_at);
CREATE INDEX requests_newest ON public.requests USING btree (tenant_id, COALESCE(closed_at, created_at), id, agent_id, closed_at, created_at);
CREATE INDEX requests_newest_by_state ON public.requests USING btree (tenant_id, state, COALESCE(closed_at, created_at), id, agent_id, closed_at, created_at);
ALTER INDEX pgboss.job_pkey ATTACH PARTITION pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477_pkey;
ALTER INDEX pgboss.job_by_lane ATTACH PARTITION pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b_singleton_key_idx;
CREATE TRIGGER agent_search_added AFTER INSERT ON public.agents FOR EACH ROW EXECUTE FUNCTION public.index_agent();
CREATE TRIGGER agent_search_changed AFTER UPDATE OF search_text ON public.agents FOR EACH ROW WHEN ((old.search_text <> new.search_text)) EXECUTE FUNCTION public.index_agent();
CREATE TRIGGER events_refuse_delete BEFORE DELETE OR TRUNCATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_rewriting();
CREATE TRIGGER events_refuse_update BEFORE UPDATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_rewriting();
CREATE TRIGGER revisions_refuse_delete BEFORE DELETE OR TRUNCATE ON public.revisions FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_rewriting();
CREATE TRIGGER revisions_refuse_update BEFORE UPDATE OF agent_id, number, author_id, author_name, created_at ON public.revisions FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_rewriting();
ALTER TABLE ONLY pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477
    ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES pgboss.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY pgboss.j92954aff4772c9e08e17e7445bc9a13998c2a633fb1b8228fc686477
    ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES pgboss.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY pgboss.queue
    ADD CONSTRAINT queue_dead_letter_fkey FOREIGN KEY (dead_letter) REFERENCES pgboss.queue(name);
ALTER TABLE ONLY pgboss.schedule
    ADD CONSTRAINT schedule_name_fkey FOREIGN KEY (name) REFERENCES pgboss.queue(name) ON DELETE CASCADE;
ALTER TABLE ONLY pgboss.subscription
    ADD CONSTRAINT subscription_name_fkey FOREIGN KEY (name) REFERENCES pgboss.queue(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.agent_search
    ADD CONSTRAINT agent_search_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.approvers
    ADD CONSTRAINT approvers_request_id_fkey FOREIGN KEY (request_id) REFERENCES public.requests(id);
ALTER TABLE ONLY public.build_reports
    ADD CONSTRAINT build_reports_build_id_fkey FOREIGN KEY (build_id) REFERENCES public.builds(id);
ALTER TABLE ONLY public.builds
    ADD CONSTRAINT builds_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.builds
    ADD CONSTRAINT builds_request_id_fkey FOREIGN KEY (request_id) REFERENCES public.requests(id);
ALTER TABLE ONLY public.co_owners
    ADD CONSTRAINT co_owners_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.deployments
    ADD CONSTRAINT deployments_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_build_id_fkey FOREIGN KEY (build_id) REFERENCES public.builds(id);
ALTER TABLE ONLY public.fix_rounds
    ADD CONSTRAINT fix_rounds_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.fix_rounds
    ADD CONSTRAINT fix_rounds_run_id_fkey FOREIGN KEY (run_id) REFERENCES public.test_runs(id);
ALTER TABLE ONLY public.lessons
    ADD CONSTRAINT lessons_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.requests
    ADD CONSTRAINT requests_agent_id_revision_fkey FOREIGN KEY (agent_id, revision) REFERENCES public.revisions(agent_id, number);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.test_results
    ADD CONSTRAINT test_results_run_id_fkey FOREIGN KEY (run_id) REFERENCES public.test_runs(id);
ALTER TABLE ONLY public.test_runs
    ADD CONSTRAINT test_runs_agent_id_fkey FOREIGN KEY (agent_id) REFERENCES public.agents(id);
ALTER TABLE ONLY public.test_runs
    ADD CONSTRAINT test_runs_build_id_fkey FOREIGN KEY (build_id) REFERENCES public.builds(id);
