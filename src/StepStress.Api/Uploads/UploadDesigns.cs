using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using StepStress.Import;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace StepStress.Api.Uploads;

/// <summary>A design that comes with a file. In JSON, the fields of its description stand beside its own.</summary>
internal interface IUploadDesign
{
    FileDescription File { get; }
}

/// <summary>Adds the fields of <see cref="FileDescription"/> to each upload's design, in JSON and in OpenAPI.</summary>
internal sealed class UploadDesigns(ISerializerDataContractResolver plain) : ISerializerDataContractResolver
{
    public static void AddFields(JsonTypeInfo type)
    {
        var isDesign = type.Type.IsAssignableTo(typeof(IUploadDesign));
        foreach (var member in isDesign ? typeof(FileDescription).GetProperties() : [])
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(member.Name);
            var field = type.CreateJsonPropertyInfo(member.PropertyType, name);
            field.Get = design => member.GetValue(((IUploadDesign)design).File);
            field.Set = (design, value) => member.SetValue(((IUploadDesign)design).File, value);
            field.AttributeProvider = member;
            type.Properties.Add(field);
        }
    }

    public DataContract GetDataContractForType(Type type)
    {
        var own = plain.GetDataContractForType(type);
        var added = plain.GetDataContractForType(typeof(FileDescription)).ObjectProperties;
        return type.IsAssignableTo(typeof(IUploadDesign))
            ? DataContract.ForObject(type, own.ObjectProperties.Concat(added), jsonConverter: own.JsonConverter)
            : own;
    }
}
