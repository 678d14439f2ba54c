using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ImpactGrid.Storage.Schema.Migrations
{
    /// <inheritdoc />
    internal partial class SlowCases : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "impactgrid_benches",
                columns: table => new
                {
                    worker = table.Column<string>(type: "TEXT", nullable: false),
                    reason = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_impactgrid_benches", x => x.worker);
                });

            migrationBuilder.CreateTable(
                name: "impactgrid_case_log",
                columns: table => new
                {
                    run = table.Column<long>(type: "INTEGER", nullable: false),
                    case_index = table.Column<long>(type: "INTEGER", nullable: false),
                    worker = table.Column<string>(type: "TEXT", nullable: false),
                    attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    seconds = table.Column<double>(type: "REAL", nullable: false),
                    finished_at = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_impactgrid_case_log", x => new { x.run, x.case_index });
                    table.ForeignKey(
                        name: "FK_impactgrid_case_log_impactgrid_runs_run",
                        column: x => x.run,
                        principalTable: "impactgrid_runs",
                        principalColumn: "number",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "impactgrid_identity",
                columns: table => new
                {
                    id = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_impactgrid_identity", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "impactgrid_priorities",
                columns: table => new
                {
                    run = table.Column<long>(type: "INTEGER", nullable: false),
                    priority = table.Column<int>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_impactgrid_priorities", x => x.run);
                    table.ForeignKey(
                        name: "FK_impactgrid_priorities_impactgrid_runs_run",
                        column: x => x.run,
                        principalTable: "impactgrid_runs",
                        principalColumn: "number",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "impactgrid_running",
                columns: table => new
                {
                    worker = table.Column<string>(type: "TEXT", nullable: false),
                    run = table.Column<long>(type: "INTEGER", nullable: false),
                    start = table.Column<long>(type: "INTEGER", nullable: false),
                    count = table.Column<long>(type: "INTEGER", nullable: false),
                    started_at = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_impactgrid_running", x => new { x.worker, x.run, x.start });
                });

            migrationBuilder.CreateTable(
                name: "impactgrid_case_files",
                columns: table => new
                {
                    run = table.Column<long>(type: "INTEGER", nullable: false),
                    case_index = table.Column<long>(type: "INTEGER", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    size = table.Column<long>(type: "INTEGER", nullable: false),
                    content = table.Column<byte[]>(type: "BLOB", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_impactgrid_case_files", x => new { x.run, x.case_index, x.name });
                    table.ForeignKey(
                        name: "FK_impactgrid_case_files_impactgrid_case_log_run_case_index",
                        columns: x => new { x.run, x.case_index },
                        principalTable: "impactgrid_case_log",
                        principalColumns: new[] { "run", "case_index" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.Sql("INSERT INTO impactgrid_identity (id) VALUES (lower(hex(randomblob(16))));");

            migrationBuilder.Sql(
                """
                CREATE VIEW impactgrid_cases AS
                SELECT run, study, case_index, worker, attempts, seconds, log.finished_at AS finished_at
                FROM impactgrid_case_log AS log JOIN impactgrid_runs ON number = run;
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("DROP VIEW impactgrid_cases;");

            migrationBuilder.DropTable(
                name: "impactgrid_benches");

            migrationBuilder.DropTable(
                name: "impactgrid_case_files");

            migrationBuilder.DropTable(
                name: "impactgrid_identity");

            migrationBuilder.DropTable(
                name: "impactgrid_priorities");

            migrationBuilder.DropTable(
                name: "impactgrid_running");

            migrationBuilder.DropTable(
                name: "impactgrid_case_log");
        }
    }
}
