namespace ImpactGrid.Studies;

/// <summary>Which run gets a free thread first. The numbers are stored in the database.</summary>
public enum Priority
{
    Low = -1,
    Normal = 0,
    High = 1,
}
