namespace StepStress.Import.Reading;

/// <summary>One way in which a file arranges its results.</summary>
internal interface ILayout
{
    /// <summary>Known for certain only after <see cref="Read"/>.</summary>
    FileLayout Name { get; }

    List<UnitGroup> Read(TimeReader clock, StressReader stresses);
}
