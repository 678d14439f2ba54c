CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "MigrationId" TEXT NOT NULL CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY,
    "ProductVersion" TEXT NOT NULL
);

CREATE TABLE "impactgrid_contents" (
    "hash" TEXT NOT NULL CONSTRAINT "PK_impactgrid_contents" PRIMARY KEY,
    "content" BLOB NOT NULL
);

CREATE TABLE "impactgrid_runs" (
    "number" INTEGER NOT NULL CONSTRAINT "PK_impactgrid_runs" PRIMARY KEY AUTOINCREMENT,
    "id" TEXT NOT NULL,
    "study" TEXT NOT NULL,
    "solver" TEXT NOT NULL,
    "solver_version" TEXT NOT NULL,
    "product_version" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "seed" INTEGER NULL,
    "status" TEXT NOT NULL,
    "planned" INTEGER NOT NULL,
    "stored" INTEGER NOT NULL,
    "failed" INTEGER NOT NULL,
    "cached" INTEGER NOT NULL,
    "created_at" TEXT NOT NULL,
    "finished_at" TEXT NULL,
    "started_at" TEXT NULL,
    "stored_at_start" INTEGER NOT NULL,
    "queued" INTEGER NOT NULL,
    "nightly" INTEGER NOT NULL,
    "scheduled_for" TEXT NULL,
    "note" TEXT NULL,
    "fingerprint" TEXT NOT NULL,
    "file_name" TEXT NOT NULL,
    "study_text" TEXT NOT NULL,
    "starting_designs" TEXT NULL,
    "layout" TEXT NOT NULL,
    "tally" TEXT NOT NULL
);

CREATE TABLE "impactgrid_schedules" (
    "study" TEXT NOT NULL CONSTRAINT "PK_impactgrid_schedules" PRIMARY KEY,
    "file" TEXT NOT NULL,
    "last_due" TEXT NULL,
    "next_due" TEXT NULL,
    "problem" TEXT NULL
);

CREATE TABLE "impactgrid_workers" (
    "name" TEXT NOT NULL CONSTRAINT "PK_impactgrid_workers" PRIMARY KEY,
    "threads" INTEGER NOT NULL,
    "chunks" INTEGER NOT NULL,
    "solvers" TEXT NOT NULL,
    "seen_at" TEXT NOT NULL
);

CREATE TABLE "impactgrid_chunks" (
    "run" INTEGER NOT NULL,
    "start" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,
    "worker" TEXT NOT NULL,
    "attempt" INTEGER NOT NULL,
    "committed_at" TEXT NOT NULL,
    CONSTRAINT "PK_impactgrid_chunks" PRIMARY KEY ("run", "start"),
    CONSTRAINT "FK_impactgrid_chunks_impactgrid_runs_run" FOREIGN KEY ("run") REFERENCES "impactgrid_runs" ("number") ON DELETE CASCADE
);

CREATE TABLE "impactgrid_files" (
    "run" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    CONSTRAINT "PK_impactgrid_files" PRIMARY KEY ("run", "name"),
    CONSTRAINT "FK_impactgrid_files_impactgrid_contents_hash" FOREIGN KEY ("hash") REFERENCES "impactgrid_contents" ("hash") ON DELETE RESTRICT,
    CONSTRAINT "FK_impactgrid_files_impactgrid_runs_run" FOREIGN KEY ("run") REFERENCES "impactgrid_runs" ("number") ON DELETE CASCADE
);

CREATE INDEX "IX_impactgrid_files_hash" ON "impactgrid_files" ("hash");

CREATE UNIQUE INDEX "IX_impactgrid_runs_id" ON "impactgrid_runs" ("id");

CREATE INDEX "IX_impactgrid_runs_study" ON "impactgrid_runs" ("study");

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261220065753_Initial', '10.0.15');

CREATE TABLE "impactgrid_benches" (
    "worker" TEXT NOT NULL CONSTRAINT "PK_impactgrid_benches" PRIMARY KEY,
    "reason" TEXT NOT NULL
);

CREATE TABLE "impactgrid_case_log" (
    "run" INTEGER NOT NULL,
    "case_index" INTEGER NOT NULL,
    "worker" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "seconds" REAL NOT NULL,
    "finished_at" TEXT NOT NULL,
    CONSTRAINT "PK_impactgrid_case_log" PRIMARY KEY ("run", "case_index"),
    CONSTRAINT "FK_impactgrid_case_log_impactgrid_runs_run" FOREIGN KEY ("run") REFERENCES "impactgrid_runs" ("number") ON DELETE CASCADE
);

CREATE TABLE "impactgrid_identity" (
    "id" TEXT NOT NULL CONSTRAINT "PK_impactgrid_identity" PRIMARY KEY
);

CREATE TABLE "impactgrid_priorities" (
    "run" INTEGER NOT NULL CONSTRAINT "PK_impactgrid_priorities" PRIMARY KEY,
    "priority" INTEGER NOT NULL,
    CONSTRAINT "FK_impactgrid_priorities_impactgrid_runs_run" FOREIGN KEY ("run") REFERENCES "impactgrid_runs" ("number") ON DELETE CASCADE
);

CREATE TABLE "impactgrid_running" (
    "worker" TEXT NOT NULL,
    "run" INTEGER NOT NULL,
    "start" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,
    "started_at" TEXT NOT NULL,
    CONSTRAINT "PK_impactgrid_running" PRIMARY KEY ("worker", "run", "start")
);

CREATE TABLE "impactgrid_case_files" (
    "run" INTEGER NOT NULL,
    "case_index" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "content" BLOB NULL,
    CONSTRAINT "PK_impactgrid_case_files" PRIMARY KEY ("run", "case_index", "name"),
    CONSTRAINT "FK_impactgrid_case_files_impactgrid_case_log_run_case_index" FOREIGN KEY ("run", "case_index") REFERENCES "impactgrid_case_log" ("run", "case_index") ON DELETE CASCADE
);

INSERT INTO impactgrid_identity (id) VALUES (lower(hex(randomblob(16))));

CREATE VIEW impactgrid_cases AS
SELECT run, study, case_index, worker, attempts, seconds, log.finished_at AS finished_at
FROM impactgrid_case_log AS log JOIN impactgrid_runs ON number = run;

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261221051053_SlowCases', '10.0.15');

