using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace ImpactGrid.Storage.Schema;

/// <summary>
/// The model that the migrations are made from: every table but those of the result rows, whose columns depend on the
/// study.
/// </summary>
internal sealed class StoreContext : DbContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var runs = modelBuilder.Entity<RunEntity>().ToTable("impactgrid_runs");
        runs.HasKey(run => run.Number);
        runs.Property(run => run.Id).IsRequired();
        runs.HasIndex(run => run.Id).IsUnique();
        runs.HasIndex(run => run.Study);

        var chunks = modelBuilder.Entity<ChunkEntity>().ToTable("impactgrid_chunks");
        chunks.HasKey(chunk => new { chunk.Run, chunk.Start });
        chunks.HasOne<RunEntity>().WithMany().HasForeignKey(chunk => chunk.Run);

        modelBuilder.Entity<ContentEntity>().ToTable("impactgrid_contents").HasKey(content => content.Hash);

        var files = modelBuilder.Entity<FileEntity>().ToTable("impactgrid_files");
        files.HasKey(file => new { file.Run, file.Name });
        files.HasOne<RunEntity>().WithMany().HasForeignKey(file => file.Run);
        files.HasOne<ContentEntity>().WithMany().HasForeignKey(file => file.Hash).OnDelete(DeleteBehavior.Restrict);

        modelBuilder.Entity<ScheduleEntity>().ToTable("impactgrid_schedules").HasKey(schedule => schedule.Study);
        modelBuilder.Entity<WorkerEntity>().ToTable("impactgrid_workers").HasKey(worker => worker.Name);
        modelBuilder.Entity<BenchEntity>().ToTable("impactgrid_benches").HasKey(bench => bench.Worker);
        modelBuilder.Entity<IdentityEntity>().ToTable("impactgrid_identity").HasKey(identity => identity.Id);

        var running = modelBuilder.Entity<RunningEntity>().ToTable("impactgrid_running");
        running.HasKey(chunk => new
        {
            chunk.Worker,
            chunk.Run,
            chunk.Start,
        });

        var priorities = modelBuilder.Entity<PriorityEntity>().ToTable("impactgrid_priorities");
        priorities.HasKey(priority => priority.Run);
        priorities.HasOne<RunEntity>().WithOne().HasForeignKey<PriorityEntity>(priority => priority.Run);

        var caseLog = modelBuilder.Entity<CaseLogEntity>().ToTable("impactgrid_case_log");
        caseLog.HasKey(entry => new { entry.Run, entry.CaseIndex });
        caseLog.HasOne<RunEntity>().WithMany().HasForeignKey(entry => entry.Run);

        var caseFiles = modelBuilder.Entity<CaseFileEntity>().ToTable("impactgrid_case_files");
        caseFiles.HasKey(file => new
        {
            file.Run,
            file.CaseIndex,
            file.Name,
        });
        caseFiles.HasOne<CaseLogEntity>().WithMany().HasForeignKey(file => new { file.Run, file.CaseIndex });

        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }
}
